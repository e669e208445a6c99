/** The learnt series of a table. */
@NullMarked
package org.plr.knime.core.table.internal.series;

import org.jspecify.annotations.NullMarked;
