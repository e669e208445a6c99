/** Vectors, the plain TIB cascade and start values, which all engines share. */
@NullMarked
package org.plr.knime.core.filter.internal.algebra;

import org.jspecify.annotations.NullMarked;
