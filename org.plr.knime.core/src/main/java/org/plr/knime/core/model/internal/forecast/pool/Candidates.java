package org.plr.knime.core.model.internal.forecast.pool;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;

/** The candidates for a column without its seasons, with their prior weights. */
final class Candidates {
  /** From a random walk to a constant mean. Most business series are nearer to the first. */
  private static final double[] LEVEL_GAINS = {1, 0.7, 0.45, 0.25, 0.12, 0.04, 0};

  private static final double[] LEVEL_PRIORS = {0.3, 0.25, 0.2, 0.12, 0.07, 0.04, 0.02};

  /** Level gain, slope gain and damping, from a slope that turns quickly to a lasting one. */
  private static final double[][] TRENDS = {
    {1, 0.8, 0.8},
    {1, 0.3, 0.9},
    {0.9, 0.1, 0.95},
    {0.5, 0.15, 0.95},
    {0.25, 0.08, 0.98},
    {0.08, 0.03, 0.995}
  };

  /** A straight line's prior grows with the evidence for it, up to this factor. */
  private static final double MOST_STRAIGHTNESS = 1000;

  /** So many rows can lie on a line by chance, and are no evidence for one. */
  private static final int CHANCE_ROWS = 6;

  private static final double TREND_PRIOR = 0.06;
  private static final double AUTOREGRESSION_PRIOR = 0.2;

  /** Of the autoregressions that return to the mean, which no smoother does. */
  private static final double REVERTING_PRIOR = 0.8;

  private static final double RATE_PRIOR = 0.5;

  /** A rate of rare demand shows only over many rows: its memory turns over so often in all. */
  private static final double[] RATE_TURNOVERS = {0, 2, 4, 8};

  /** Autoregressions harm short series, so their priors rise from nothing between these rows. */
  private static final int LEAST_ROWS_FOR_LAGS = 36;

  private static final int AMPLE_ROWS_FOR_LAGS = 60;

  /** The last rows are held one by one, by poles at zero, and the earlier past by slow poles. */
  private static final int RECENT_LAGS = 12;

  /** Slow poles cannot single out the same hour of earlier days, so those get lags of their own. */
  private static final int SEASONAL_CYCLES = 3;

  private static final int MOST_LAGS = 100;

  private static final double[] TIME_CONSTANTS = {4, 12, 36, 108};

  /** A longer season costs too much as a lag of its own. */
  private static final int LONGEST_SEASONAL_LAG = 400;

  private final List<Combination.Entry> entries = new ArrayList<>();
  private final double[] values;
  private final Trials trials;
  private final Pool.Options options;

  private Candidates(double[] values, Trials trials, Pool.Options options) {
    this.values = values;
    this.trials = trials;
    this.options = options;
  }

  /** Lists the candidates for the first of these columns, which are all without their seasons. */
  static List<Combination.Entry> of(
      LeadingColumns joint,
      List<Double> periods,
      boolean intermittent,
      Trials trials,
      Pool.Options options) {
    Candidates candidates = new Candidates(joint.columns().get(0), trials, options);
    if (intermittent) {
      candidates.addRates();
    } else {
      candidates.addSmoothers();
    }
    if (trials.rows() > LEAST_ROWS_FOR_LAGS) {
      candidates.addAutoregressions(joint, periods);
    }
    return candidates.entries;
  }

  private void addRates() {
    for (double turnovers : RATE_TURNOVERS) {
      double gain = Math.min(0.3, turnovers / trials.rows());
      add(new LevelSmoother(values, gain, false), RATE_PRIOR);
    }
    for (int i = 0; i < LEVEL_GAINS.length; i++) {
      add(new LevelSmoother(values, LEVEL_GAINS[i], false), LEVEL_PRIORS[i] / 10);
    }
  }

  private void addSmoothers() {
    double trend = options.trendPrior();
    for (int i = 0; i < LEVEL_GAINS.length; i++) {
      add(new LevelSmoother(values, LEVEL_GAINS[i], false), LEVEL_PRIORS[i] / 2);
      double evidence = LEVEL_GAINS[i] == 0 ? 1 + straightness() : 1;
      add(new LevelSmoother(values, LEVEL_GAINS[i], true), trend * evidence * LEVEL_PRIORS[i]);
    }
    for (double[] gains : TRENDS) {
      add(new DampedTrend(values, gains[0], gains[1], gains[2]), trend * TREND_PRIOR);
    }
  }

  /** How clearly the values are a sloping line plus white noise: t² of the slope, or less. */
  private double straightness() {
    LeastSquares line = new LeastSquares(2);
    int count = 0;
    double changes = 0;
    double last = values[0];
    for (int row = 0; row < trials.rows(); row++) {
      if (!Double.isNaN(values[row])) {
        line.addRow(new double[] {1, row, values[row] - values[0]}, 1);
        changes += (values[row] - last) * (values[row] - last);
        last = values[row];
        count++;
      }
    }
    Solution fit = line.solve();
    double slope = fit.coefficients()[1];
    double noise = fit.squares(2) + Double.MIN_NORMAL;
    // The residuals' autocorrelation, from the statistic of Durbin and Watson (1950).
    double alike = Math.max(0, 1 - (changes - (count - 1) * slope * slope) / noise / 2);
    double squaredT =
        Math.min(
            MOST_STRAIGHTNESS,
            Math.max(0, count - CHANCE_ROWS) * (fit.squares(1) - fit.squares(2)) / noise);
    return squaredT * Math.exp(-count * alike * alike);
  }

  private void addAutoregressions(LeadingColumns joint, List<Double> periods) {
    List<double[]> alone = List.of(values);
    int[] usable =
        periods.stream()
            .filter(period -> Math.abs(period - Math.rint(period)) < 0.25)
            .mapToInt(period -> (int) Math.rint(period))
            .filter(period -> period <= LONGEST_SEASONAL_LAG && 4 * period <= trials.rows())
            .toArray();
    int cycle = usable.length == 0 ? 0 : usable[0];
    for (int period : usable) {
      add(autoregression(alone, period, cycle + 2), lagTrust() * AUTOREGRESSION_PRIOR);
    }
    addPair(alone, 2 + Math.max(cycle, Math.min(SEASONAL_CYCLES * cycle, MOST_LAGS)));
    if (joint.columns().size() > 1) {
      addPair(joint.columns(), 2 + joint.rows());
    }
  }

  /** One autoregression that returns to the mean, and one on the changes. */
  private void addPair(List<double[]> columns, int lags) {
    add(autoregression(columns, 0, lags), lagTrust() * REVERTING_PRIOR / options.trendPrior());
    add(autoregression(columns, 1, lags), lagTrust() * AUTOREGRESSION_PRIOR * options.trendPrior());
  }

  private double lagTrust() {
    double share =
        (double) (trials.rows() - LEAST_ROWS_FOR_LAGS)
            / (AMPLE_ROWS_FOR_LAGS - LEAST_ROWS_FOR_LAGS);
    return Math.pow(Math.min(1, share), 4);
  }

  private Candidate autoregression(List<double[]> columns, int difference, int lags) {
    int affordable = Math.min(Math.max(lags, RECENT_LAGS), trials.rows() / (4 * columns.size()));
    List<Pole> poles = new ArrayList<>(Collections.nCopies(affordable, Pole.of(0)));
    for (double rows : TIME_CONSTANTS) {
      double pole = Math.exp(-1 / rows);
      // The filter's memory must outlast a pole's.
      if (pole < options.forgetting()) {
        poles.add(Pole.of(pole));
      }
    }
    return new Autoregression(columns, difference, new Poles(poles), options.forgetting(), trials);
  }

  private void add(Candidate candidate, double prior) {
    entries.add(new Combination.Entry(candidate, prior));
  }
}
