/** Rows that are modelled in another order than the table's, and put back in their places. */
@NullMarked
package org.plr.knime.core.table.internal.run.sort;

import org.jspecify.annotations.NullMarked;
