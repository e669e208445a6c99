/** Puts unevenly spaced rows on a grid in time. */
@NullMarked
package org.plr.knime.core.table.internal.run.grid;

import org.jspecify.annotations.NullMarked;
