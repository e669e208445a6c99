package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;

/**
 * Tells from a symptom's own past how rare a value of it is. Rarity is the logarithm of the rows
 * that it takes to see one as large.
 *
 * <p>The peaks' excess over a base is taken to follow a generalised Pareto law. Its shape comes
 * from the size of the excess beside the base, which tells a Gaussian tail from a heavy one on far
 * fewer peaks than a fit would need. A symptom in the column's units can have any law, so it goes
 * by its rank, and the law only tells how much a new record counts.
 */
final class Tail {

  private static final int LEAST_PEAKS = 3;

  /** A smoothed symptom starts as if this many peaks had shown a nearly Gaussian tail. */
  private static final double PRIOR_PEAKS = 2;

  private static final double PRIOR_RATIO = 0.25;

  /** In a series that repeats itself exactly, a hair above the record is still no news. */
  private static final double LEAST_RATIO = 0.02;

  private static final double SHAPE_PER_RATIO = 1.5;
  private static final double LIGHTEST_SHAPE = -0.1;

  /** On real series a new record means more than the law says. */
  private static final double RECORD_WEIGHT = 1.3;

  /** The factor by which a squared base may exceed the Gaussian one. */
  private static final double NEARLY_GAUSSIAN = 1.5;

  private static final double ROWS_TO_TELL = 2_000;

  /** In mean excesses. */
  private static final double REACH = 16;

  /** Runs whose lengths differ by less than this share of them are those of a cycle. */
  private static final double REGULAR_RATIO = 0.1;

  private static final int CYCLES = 6;

  private final Symptom symptom;

  private final Peaks peaks = new Peaks();

  /** The peaks above the base, and their mean excess. */
  private int used;

  private double base = Double.POSITIVE_INFINITY;
  private double excess;

  /** The same mean, as the lower two thirds of the peaks show it. */
  private double lowerExcess;

  /** The law at the last value that was judged. */
  private double baseRarity;

  private double scale;
  private double shape;

  Tail(Symptom symptom) {
    this.symptom = symptom;
  }

  boolean notices(double value) {
    return peaks.notices(value);
  }

  /** Whether a value is high enough to have a rarity. */
  boolean covers(double value, double resolution) {
    if (symptom == Symptom.ONE_SIDED) {
      return value > base && used == CYCLES && excess < REGULAR_RATIO * base;
    }
    return value > base + (symptom.inUnits ? resolution : 0);
  }

  /**
   * The rarity of a value that is covered.
   *
   * @param rows the rows that the peaks come from
   * @param resolution the least difference in the symptom that means anything
   */
  double rarity(double value, double rows, double resolution) {
    double size = Math.abs(base) + resolution;
    baseRarity = Math.log(rows / used);
    // Above a Gaussian base the largest peaks are events, and the next should alarm as they did.
    double mean = symptom == Symptom.SCORE && isGaussian(baseRarity) ? lowerExcess : excess;
    scale = Math.max(mean, Math.max(LEAST_RATIO * size, resolution));
    double exponentialRatio = 1 / Math.max(1.5, baseRarity - 0.7 * Math.log(symptom.rows));
    double measured = SHAPE_PER_RATIO * (mean / size - exponentialRatio);
    double bounded = Math.max(LIGHTEST_SHAPE, Math.min(heaviestShape(), measured));
    // The last term is the doubt about the scale.
    shape = bounded + 1.0 / used;
    if (!symptom.inUnits) {
      return baseRarity + rarityOfExcess((value - base) / scale);
    }
    return value > peaks.at(0)
        ? Math.log(rows) + rarityOfExcess(RECORD_WEIGHT * (value - peaks.at(0)) / scale)
        : Math.log(rows / peaks.above(value));
  }

  /** Whether scores have been too large for Gaussian ones, or too few to tell. */
  boolean isHeavy(double rows) {
    return rows < ROWS_TO_TELL || used < LEAST_PEAKS || !isGaussian(Math.log(rows / used));
  }

  private boolean isGaussian(double rarity) {
    return base * base < NEARLY_GAUSSIAN * (2 * rarity - Math.log(Math.PI * rarity));
  }

  /** A mean of bounded scores cannot have much of a tail. */
  private double heaviestShape() {
    return symptom.inUnits ? 0.3 : symptom.rows > 1 ? 0.1 : 0.5;
  }

  private double rarityOfExcess(double scales) {
    double bounded = Math.min(scales, 1e100);
    return shape > 0
        ? Math.log1p(shape * bounded) / shape
        : bounded - shape * bounded * bounded / 2;
  }

  /** After {@link #rarity}: the value that the law makes this rare. */
  double valueAt(double rarity) {
    double beyond = Math.max(LEAST_PEAKS, rarity - baseRarity);
    return base + scale * (shape > 0 ? Math.expm1(shape * beyond) / shape : beyond);
  }

  /** A value well beyond the peaks. */
  double reach(double resolution) {
    return Math.abs(base) + REACH * (excess + resolution);
  }

  /** Takes a value that it notices, given the rows so far and how many peaks they can vouch for. */
  void learn(double value, double rows, int vouched) {
    if (peaks.offer(value, span(rows))) {
      refit(rows, vouched);
    }
  }

  void thin(int first, double rows, int vouched) {
    peaks.thin(first);
    refit(rows, vouched);
  }

  /** A young series has no rows to spare for keeping its peaks well apart. */
  private int span(double rows) {
    int longest = symptom.isRun() ? 1 : Math.max(32, 2 * symptom.rows);
    return (int) Math.max(Math.max(1, symptom.rows / 2), Math.min(rows / 64, longest));
  }

  private void refit(double rows, int vouched) {
    int most = symptom == Symptom.ONE_SIDED ? CYCLES : (int) (rows / (2 * span(rows)));
    fit(Math.min(vouched, most));
  }

  private void fit(int most) {
    used = Math.max(0, Math.min(most, peaks.count() - 1));
    if (used < LEAST_PEAKS) {
      base = Double.POSITIVE_INFINITY;
      return;
    }
    base = peaks.at(used);
    double prior = symptom.rows > 1 ? PRIOR_PEAKS : 0;
    double sum = prior * PRIOR_RATIO * Math.abs(base);
    for (int rank = 0; rank < used; rank++) {
      sum += peaks.at(rank) - base;
    }
    excess = sum / (used + prior);
    int cut = used / 3;
    sum = cut * (peaks.at(cut) - base);
    for (int rank = cut; rank < used; rank++) {
      sum += peaks.at(rank) - base;
    }
    lowerExcess = sum / (used - cut);
  }

  void exchange(StateExchange state) {
    peaks.exchange(state);
    fit((int) state.count("used", used, Peaks.MOST));
  }
}
