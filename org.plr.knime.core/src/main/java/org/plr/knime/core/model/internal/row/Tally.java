package org.plr.knime.core.model.internal.row;

import java.util.OptionalDouble;
import org.hipparchus.special.Gamma;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.model.internal.signal.Scales;

/** The sums behind one column's {@link Diagnostics}, in scaled units. */
public final class Tally {
  private static final int LAGS = 10;

  /** Scores count for no more than this, so that one wild value cannot hide a pattern. */
  private static final double MOST_SCORE = 5;

  private final double[] lastScores = new double[LAGS];
  private final double[] products = new double[LAGS];
  private long rows;
  private long anomalies;
  private double squares;
  private double magnitudes;
  private double naiveSquares;
  private double scoreSum;
  private double scoreSquares;

  void add(double error, double naiveError, double score, boolean anomaly) {
    rows++;
    anomalies += anomaly ? 1 : 0;
    squares += error * error;
    magnitudes += Math.abs(error);
    naiveSquares += naiveError * naiveError;
    double bounded = Scales.clamp(score, MOST_SCORE);
    scoreSum += bounded;
    scoreSquares += bounded * bounded;
    for (int lag = LAGS - 1; lag >= 0; lag--) {
      products[lag] += bounded * lastScores[lag];
      lastScores[lag] = lag > 0 ? lastScores[lag - 1] : bounded;
    }
  }

  public Diagnostics diagnostics(String column, double unit, boolean stable, boolean invertible) {
    double statistic = ljungBox();
    return new Diagnostics(
        column,
        rows,
        anomalies,
        ifFinite(unit * Math.sqrt(squares / (double) rows)),
        ifFinite(unit * magnitudes / (double) rows),
        ifFinite(1 - Math.sqrt(squares / naiveSquares)),
        ifFinite(statistic),
        Double.isFinite(statistic)
            ? OptionalDouble.of(Gamma.regularizedGammaQ(LAGS / 2.0, statistic / 2))
            : OptionalDouble.empty(),
        stable,
        invertible);
  }

  private double ljungBox() {
    if (rows <= 2 * LAGS) {
      return Double.NaN;
    }
    double count = (double) rows;
    double mean = scoreSum / count;
    double sum = 0;
    for (int lag = 1; lag <= LAGS; lag++) {
      double correlation =
          (products[lag - 1] - (count - lag) * mean * mean) / (scoreSquares - count * mean * mean);
      sum += correlation * correlation / (count - lag);
    }
    return count * (count + 2) * sum;
  }

  private static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    anomalies = state.count("anomalies", anomalies);
    squares = state.number("squares", squares);
    magnitudes = state.number("magnitudes", magnitudes);
    naiveSquares = state.number("naiveSquares", naiveSquares);
    scoreSum = state.number("scoreSum", scoreSum);
    scoreSquares = state.number("scoreSquares", scoreSquares);
    state.array("lastScores", lastScores);
    state.array("products", products);
  }
}
