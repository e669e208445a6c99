/** What is read off an identified plant: responses, curves, simulations and warnings. */
@NullMarked
package org.plr.knime.core.model.internal.plant;

import org.jspecify.annotations.NullMarked;
