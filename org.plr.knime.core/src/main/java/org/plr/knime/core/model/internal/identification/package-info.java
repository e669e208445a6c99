/** Finds how the inputs drive a column, from the kept rows. */
@NullMarked
package org.plr.knime.core.model.internal.identification;

import org.jspecify.annotations.NullMarked;
