/** One fault signal for several columns that are modelled jointly. */
@NullMarked
package org.plr.knime.core.model.internal.monitor;

import org.jspecify.annotations.NullMarked;
