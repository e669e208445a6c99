/** The days and hours at which a series has rows, learnt from its own stamps. */
@NullMarked
package org.plr.knime.core.table.internal.time.calendar;

import org.jspecify.annotations.NullMarked;
