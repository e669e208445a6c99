/** Fits transfer functions of a given structure, under coloured noise. */
@NullMarked
package org.plr.knime.core.model.internal.plant.fit;

import org.jspecify.annotations.NullMarked;
