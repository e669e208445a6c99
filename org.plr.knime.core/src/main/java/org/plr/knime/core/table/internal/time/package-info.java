/** Time stamps: reading and writing them, their cadence, and the clock of each series. */
@NullMarked
package org.plr.knime.core.table.internal.time;

import org.jspecify.annotations.NullMarked;
