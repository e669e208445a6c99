/** Fits transfer functions of a given structure, under coloured noise. */
@NullMarked
package org.plr.knime.core.model.internal.identification.fit;

import org.jspecify.annotations.NullMarked;
