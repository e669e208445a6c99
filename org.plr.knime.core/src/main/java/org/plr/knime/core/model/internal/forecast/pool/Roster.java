package org.plr.knime.core.model.internal.forecast.pool;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.internal.calendar.Decomposition;
import org.plr.knime.core.model.internal.calendar.Structure;

/** The candidates for a column on one scale, with their priors. */
final class Roster {
  private static final double[] LEVEL_GAINS = {1, 0.7, 0.45, 0.25, 0.12, 0.04, 0};
  private static final double[] LEVEL_PRIORS = {0.3, 0.25, 0.2, 0.12, 0.07, 0.04, 0.02};

  /** Level gain, slope gain and damping. */
  private static final double[][] TRENDS = {
    {1, 0.8, 0.8},
    {1, 0.3, 0.9},
    {0.9, 0.1, 0.95},
    {0.5, 0.15, 0.95},
    {0.25, 0.08, 0.98},
    {0.08, 0.03, 0.995}
  };

  /** Level gain, season gain and share of the slope. */
  private static final double[][] SEASONS = {
    {0.6, 0.5, 0.5}, {0.25, 0.25, 0.5}, {0.05, 0.15, 0}, {0.01, 0.4, 0}
  };

  private static final double SMOOTHER_PRIOR = 0.08;
  private static final double LAGS_PRIOR = 0.2;
  private static final double RARE_PRIOR = 0.025;

  private static final int LEAST_ROWS_FOR_LAGS = 20;
  private static final int LEAST_ROWS_FOR_LONG_LAGS = 120;
  private static final int MOST_LAGS = 100;
  private static final int LONGEST_SEASON_IN_LAGS = 400;
  private static final int RECENT_LAGS = 8;
  private static final double LONG_MEMORY = 0.9998;

  private final List<Blend.Entry> entries = new ArrayList<>();
  private final Decomposition parts;
  private final Trials trials;
  private final Outlook.Options options;
  private final double[] adjusted;
  private final Drift drift;
  private final int[] wholePeriods;

  /** The factor on the priors of all that rare demand has too few sales to show. */
  private final double trust;

  private final double trend;

  private Roster(Structure structure, Decomposition parts, Trials trials, Outlook.Options options) {
    this.parts = parts;
    this.trials = trials;
    this.options = options;
    trust = structure.isLumpy() ? 0.1 : 1;
    trend = options.trendPrior();
    adjusted = parts.adjusted();
    drift = new Drift(adjusted);
    wholePeriods =
        structure.periods().stream()
            .filter(period -> Math.abs(period - Math.rint(period)) < 0.25)
            .mapToInt(period -> (int) Math.rint(period))
            .toArray();
  }

  /**
   * Draws up the candidates, which forecast the aligned values.
   *
   * @param companions other columns without their seasons, whose past may help
   */
  static List<Blend.Entry> of(
      Structure structure,
      Decomposition parts,
      List<double[]> companions,
      Trials trials,
      Outlook.Options options) {
    Roster roster = new Roster(structure, parts, trials, options);
    if (structure.isLumpy()) {
      roster.addRates();
    } else {
      roster.addSmoothers();
    }
    if (roster.wholePeriods.length > 0) {
      roster.addSeasonal();
    }
    if (trials.rows() >= (structure.isLumpy() ? LEAST_ROWS_FOR_LONG_LAGS : LEAST_ROWS_FOR_LAGS)) {
      roster.addAutoregressions();
      roster.addJoint(companions);
    }
    return roster.entries;
  }

  private void addRates() {
    // A rate shows only over many rows, so memories are measured by the length of the column.
    for (double turnovers : new double[] {0, 2, 4, 8}) {
      double gain = Math.min(0.3, turnovers / trials.rows());
      addAdjusted(
          new LevelSmoother(adjusted, gain, drift.fitted, 0),
          gain == 0 ? 0.5 + trials.rows() / 100.0 : 0.5);
    }
    for (double gain : new double[] {0.05, 0.15, 0.5, 1}) {
      addAdjusted(new LevelSmoother(adjusted, gain, drift.fitted, 0), RARE_PRIOR);
    }
  }

  private void addSmoothers() {
    for (int i = 0; i < LEVEL_GAINS.length; i++) {
      double gain = LEVEL_GAINS[i];
      double[] slopes = gain > 0.5 ? drift.overall : drift.fitted;
      addAdjusted(new LevelSmoother(adjusted, gain, slopes, 0), LEVEL_PRIORS[i] / 2);
      addAdjusted(new LevelSmoother(adjusted, gain, slopes, 1), trend * LEVEL_PRIORS[i]);
    }
    for (double[] gains : TRENDS) {
      addAdjusted(
          new TrendSmoother(adjusted, gains[0], gains[1], gains[2]), trend * SMOOTHER_PRIOR);
    }
    // Without seasons, these return to a slow level.
    for (double gain : new double[] {0, 0.02}) {
      addAdjusted(
          new SeasonSmoother(adjusted, new int[0], gain, 0, drift.fitted, 0), RARE_PRIOR / trend);
    }
  }

  private void addSeasonal() {
    for (double[] gains : SEASONS) {
      addAdjusted(
          new SeasonSmoother(
              adjusted, wholePeriods, gains[0], gains[1], drift.fitted, trend * gains[2]),
          trust * SMOOTHER_PRIOR);
    }
    double[] aligned = parts.aligned();
    for (int period : wholePeriods) {
      add(new SeasonalWalk(aligned, period, 1, 0), trust * RARE_PRIOR);
      add(new SeasonalWalk(aligned, period, 4, 0), trust * RARE_PRIOR);
      add(new SeasonalWalk(aligned, period, 1, 2.0 / (period + 1)), trust * trend * RARE_PRIOR);
      add(new SeasonalWalk(aligned, period, 1, 0.5 / period), trust * trend * RARE_PRIOR);
    }
  }

  private void addAutoregressions() {
    int rows = trials.rows();
    int lags = Math.min(1 + rows / 12, Math.min(MOST_LAGS, 3 * (int) Math.sqrt(rows)));
    addPair(List.of(adjusted), lags, LONG_MEMORY);
    if (rows * (1 - options.recentForgetting()) > 2) {
      addPair(List.of(adjusted), Math.min(lags, RECENT_LAGS), options.recentForgetting());
    }
    List<double[]> aligned = List.of(parts.aligned());
    for (int period : wholePeriods) {
      if (period <= LONGEST_SEASON_IN_LAGS && rows >= 3 * period + LEAST_ROWS_FOR_LAGS) {
        int seasonalLags = Math.min(period + 2, rows / 4);
        add(
            new Autoregression(aligned, period, seasonalLags, LONG_MEMORY, trials),
            trust * LAGS_PRIOR);
        lags = Math.max(lags, period + 2);
      }
    }
    // What looks like a season may be a cycle that does not keep time.
    if (!parts.profiles().isEmpty() && rows >= LEAST_ROWS_FOR_LONG_LAGS) {
      add(new Autoregression(aligned, 0, lags, LONG_MEMORY, trials), trust * LAGS_PRIOR);
    }
  }

  private void addJoint(List<double[]> companions) {
    if (!companions.isEmpty()) {
      List<double[]> joint = new ArrayList<>(List.of(adjusted));
      joint.addAll(companions);
      int lags = Math.min(Companions.LONGEST_LEAD, 1 + trials.rows() / (6 * joint.size()));
      addPair(joint, lags, LONG_MEMORY);
    }
  }

  /** One autoregression that returns to the mean, and one on the changes. */
  private void addPair(List<double[]> columns, int lags, double forgetting) {
    addAdjusted(
        new Autoregression(columns, 0, lags, forgetting, trials), 2 * trust * LAGS_PRIOR / trend);
    addAdjusted(
        new Autoregression(columns, 1, lags, forgetting, trials), trust * LAGS_PRIOR * trend);
  }

  private void add(Candidate candidate, double prior) {
    entries.add(new Blend.Entry(candidate, prior));
  }

  private void addAdjusted(Candidate candidate, double prior) {
    add(parts.profiles().isEmpty() ? candidate : new Reseasoned(candidate, parts), prior);
  }
}
