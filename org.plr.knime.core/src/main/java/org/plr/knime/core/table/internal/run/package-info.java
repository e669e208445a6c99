/** One pass over a table: intake, batches, workers and what they record. */
@NullMarked
package org.plr.knime.core.table.internal.run;

import org.jspecify.annotations.NullMarked;
