package org.plr.knime.core.model.internal.forecast.pool;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.internal.forecast.season.Decomposition;
import org.plr.knime.core.model.internal.forecast.season.Structure;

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

  /** Level gain and season gain. */
  private static final double[][] SEASONS = {{0.6, 0.5}, {0.25, 0.25}, {0.05, 0.15}, {0.01, 0.4}};

  private static final int LEAST_ROWS_FOR_LAGS = 20;
  private static final int LONGEST_LAG = 400;

  private final List<Blend.Entry> entries = new ArrayList<>();
  private final Decomposition parts;
  private final Trials trials;
  private final double[] adjusted;
  private final Drift drift;
  private final int[] wholePeriods;
  private final double trendPrior;

  /**
   * Draws up the candidates, which forecast the aligned values.
   *
   * @param companions other columns without their seasons, whose past may help
   * @param trendPrior 1 as a rule, and less where a trend is unlikely to last
   */
  static List<Blend.Entry> of(
      Structure structure,
      Decomposition parts,
      List<double[]> companions,
      Trials trials,
      double trendPrior) {
    Roster roster = new Roster(structure, parts, trials, trendPrior);
    if (structure.isLumpy()) {
      roster.addRates();
    } else {
      roster.addSmoothers();
    }
    double doubt = structure.isLumpy() ? 0.1 : 1;
    roster.addSeasonal(doubt);
    if (trials.rows() >= (structure.isLumpy() ? 5 : 1) * LEAST_ROWS_FOR_LAGS) {
      roster.addAutoregressions(companions, doubt);
    }
    return roster.entries;
  }

  private Roster(Structure structure, Decomposition parts, Trials trials, double trendPrior) {
    this.parts = parts;
    this.trials = trials;
    this.trendPrior = trendPrior;
    adjusted = parts.adjusted();
    drift = new Drift(adjusted);
    wholePeriods =
        structure.periods().stream()
            .filter(period -> Math.abs(period - Math.rint(period)) < 0.25)
            .mapToInt(period -> (int) Math.rint(period))
            .toArray();
  }

  private void addRates() {
    for (double gain : new double[] {0, 0.02, 0.05, 0.1, 0.2}) {
      addAdjusted(new LevelSmoother(adjusted, gain, drift.fitted, 0), gain < 0.05 ? 0.1 : 0.3);
    }
    addAdjusted(new LevelSmoother(adjusted, 0.5, drift.fitted, 0), 0.02);
    addAdjusted(new LevelSmoother(adjusted, 1, drift.fitted, 0), 0.005);
  }

  private void addSmoothers() {
    for (int i = 0; i < LEVEL_GAINS.length; i++) {
      double gain = LEVEL_GAINS[i];
      double[] slopes = gain > 0.5 ? drift.overall : drift.fitted;
      double prior = LEVEL_PRIORS[i] * Math.pow(1, i - 2);
      addAdjusted(new LevelSmoother(adjusted, gain, slopes, 0), 0.5 * prior);
      addAdjusted(new LevelSmoother(adjusted, gain, slopes, 1), 1 * trendPrior * prior);
    }
    for (double[] gains : TRENDS) {
      addAdjusted(new TrendSmoother(adjusted, gains[0], gains[1], gains[2]), 0.08 * trendPrior);
    }
    for (double gain : new double[] {0, 0.02}) {
      addAdjusted(
          new SeasonSmoother(adjusted, new int[0], gain, 0, drift.fitted, 0), 0.02 / trendPrior);
    }
  }

  private void addSeasonal(double doubt) {
    if (wholePeriods.length == 0) {
      return;
    }
    for (double[] gains : SEASONS) {
      addAdjusted(
          new SeasonSmoother(
              adjusted,
              wholePeriods,
              gains[0],
              gains[1],
              drift.fitted,
              gains[0] > 0.1 ? 0.5 * trendPrior : 0),
          doubt * 0.1);
    }
    double[] aligned = parts.aligned();
    for (int period : wholePeriods) {
      double p = doubt * 0.03;
      add(new SeasonalWalk(aligned, period, 1, 0), p);
      add(new SeasonalWalk(aligned, period, 4, 0), p);
      add(new SeasonalWalk(aligned, period, 1, 2.0 / (period + 1)), p * trendPrior);
      add(new SeasonalWalk(aligned, period, 1, 0.5 / period), p * trendPrior);
    }
  }

  private void addAutoregressions(List<double[]> companions, double doubt) {
    int rows = trials.rows();
    int lags = Math.min(1 + rows / 12, Math.min(LONGEST_LAG / 4, 3 * (int) Math.sqrt(rows)));
    List<double[]> own = List.of(adjusted);
    double p = doubt * 0.2;
    addAdjusted(new Autoregression(own, 0, lags, trials), p * 1 / trendPrior);
    addAdjusted(new Autoregression(own, 1, lags, trials), p * 1 * trendPrior);
    List<double[]> aligned = List.of(parts.aligned());
    int longest = 0;
    for (int period : wholePeriods) {
      if (period <= LONGEST_LAG && rows >= 3 * period + LEAST_ROWS_FOR_LAGS) {
        add(new Autoregression(aligned, period, Math.min(period + 2, rows / 4), trials), p * 1);
        longest = period;
      }
    }
    if (!parts.profiles().isEmpty() && rows >= 6 * LEAST_ROWS_FOR_LAGS) {
      add(new Autoregression(aligned, 0, Math.max(lags, longest + 2), trials), p * 1);
    }
    if (!companions.isEmpty()) {
      List<double[]> joint = new ArrayList<>(own);
      joint.addAll(companions);
      int each = Math.max(1, Math.min(Companions.LONGEST_LEAD, rows / (6 * joint.size())));
      addAdjusted(new Autoregression(joint, 0, each, trials), p);
      addAdjusted(new Autoregression(joint, 1, each, trials), p * trendPrior);
    }
  }

  private void add(Candidate candidate, double prior) {
    entries.add(new Blend.Entry(candidate, prior));
  }

  private void addAdjusted(Candidate candidate, double prior) {
    add(parts.profiles().isEmpty() ? candidate : new Reseasoned(candidate, parts), prior);
  }
}
