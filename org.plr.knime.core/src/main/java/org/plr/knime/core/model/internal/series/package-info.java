/** The whole of one series: what it has learnt, and the warnings about it. */
@NullMarked
package org.plr.knime.core.model.internal.series;

import org.jspecify.annotations.NullMarked;
