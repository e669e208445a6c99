/** The result tables. */
@NullMarked
package org.plr.knime.core.table.internal.output;

import org.jspecify.annotations.NullMarked;
