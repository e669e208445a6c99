/** Threads, memory limits, wording and cells, for the other table packages. */
@NullMarked
package org.plr.knime.core.table.internal.support;

import org.jspecify.annotations.NullMarked;
