/** Forecast errors, interval coverage and anomaly flags of the default model. */
@NullMarked
package org.plr.knime.benchmarks.accuracy;

import org.jspecify.annotations.NullMarked;
