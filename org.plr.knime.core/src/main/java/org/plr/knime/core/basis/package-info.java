/** Poles and the triangular input balanced (TIB) bases built from them. */
@NullMarked
package org.plr.knime.core.basis;

import org.jspecify.annotations.NullMarked;
