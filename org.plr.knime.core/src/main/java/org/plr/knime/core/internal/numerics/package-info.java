/** Least squares, curves, spectra and quantiles, for every package that fits something. */
@NullMarked
package org.plr.knime.core.internal.numerics;

import org.jspecify.annotations.NullMarked;
