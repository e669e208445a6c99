/** The passage of rows, cells and columns between KNIME's tables and core. */
@NullMarked
package org.plr.knime.nodes.table;

import org.jspecify.annotations.NullMarked;
