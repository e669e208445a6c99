/** The srdf engine: its state, its O(n) kernels and its frozen cascades. */
@NullMarked
package org.plr.knime.core.filter.internal.srdf;

import org.jspecify.annotations.NullMarked;
