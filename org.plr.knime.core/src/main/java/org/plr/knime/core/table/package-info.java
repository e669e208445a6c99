/**
 * Whole tables: rows, groups and time stamps in; appended columns, result tables and the model file
 * out. The command line and the KNIME nodes are adapters over this package. Start at {@link
 * org.plr.knime.core.table.TableRun}.
 */
@NullMarked
package org.plr.knime.core.table;

import org.jspecify.annotations.NullMarked;
