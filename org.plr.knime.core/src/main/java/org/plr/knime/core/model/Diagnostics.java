package org.plr.knime.core.model;

import java.util.OptionalDouble;

/**
 * How well a column has been predicted since the warm-up. A figure is empty where too few rows, or
 * a constant column, leave it undefined.
 *
 * @param scoredRows the rows after the warm-up that had a value
 * @param skill 1 − RMSE / (the RMSE of repeating the last value); above 0 is better than that
 * @param ljungBox the Ljung-Box statistic of the scores over 10 lags
 * @param ljungBoxPValue near 0 when the errors still hold a pattern
 * @param stable whether the model's response dies away
 * @param invertible whether the effect of an old error on the predictions dies away
 */
public record Diagnostics(
    String column,
    long scoredRows,
    long anomalies,
    OptionalDouble rmse,
    OptionalDouble mae,
    OptionalDouble skill,
    OptionalDouble ljungBox,
    OptionalDouble ljungBoxPValue,
    boolean stable,
    boolean invertible) {}
