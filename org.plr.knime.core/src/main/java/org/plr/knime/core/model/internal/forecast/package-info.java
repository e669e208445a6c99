/** Forecasts over a horizon. */
@NullMarked
package org.plr.knime.core.model.internal.forecast;

import org.jspecify.annotations.NullMarked;
