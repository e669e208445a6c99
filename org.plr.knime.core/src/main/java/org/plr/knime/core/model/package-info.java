/** One series in the user's units: predictions, forecasts, responses and diagnostics. */
@NullMarked
package org.plr.knime.core.model;

import org.jspecify.annotations.NullMarked;
