package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;

/**
 * Tells from a statistic's own past how rare a value of it is, by peaks over a threshold (Davison
 * and Smith 1990). Rarity is the logarithm of the rows that it takes to see a value as large.
 *
 * <p>The excess of the largest peaks over the next one, the base, is taken to be exponential. As
 * its scale comes from only k peaks, a new excess then follows a generalised Pareto law of shape
 * 1/k. A level can have any law, with bounds and clusters, so it goes by its rank among the peaks,
 * and that law only tells how much a new record counts.
 */
final class PeakTail {
  private static final int LEAST_PEAKS = 3;

  /** Large values come in clusters, so a block of rows gives one peak. */
  private static final int BLOCK_ROWS = 32;

  /** A young series has shorter blocks, so as to have about this many. */
  private static final int YOUNG_BLOCKS = 64;

  private static final int SHORTEST_BLOCK = 4;

  /** At most this share of the blocks gives the peaks of the tail. */
  private static final double TAIL_SHARE = 0.25;

  /** The largest peaks may be faults, so this share of them counts as if equal to the next. */
  private static final double TRIMMED_SHARE = 0.125;

  /** Single levels may have a heavy tail. This is the heaviest that has a fourth moment. */
  private static final double LEVEL_SHAPE = 0.25;

  /** The peaks come from the last one or two epochs, so that old extremes are forgotten. */
  private static final int EPOCH_ROWS = 8_192;

  private final Chart chart;
  private final Peaks peaks = new Peaks();
  private final Peaks ofThisEpoch = new Peaks();
  private long rows;
  private long epochRows;

  /** The largest value of the block or the run that is under way, and its rows so far. */
  private double rising;

  private int risingRows;

  /** The peaks above the base, and their mean excess. */
  private int used;

  private double base = Double.POSITIVE_INFINITY;
  private double excess;

  PeakTail(Chart chart) {
    this.chart = chart;
  }

  /** The rows that its peaks come from. */
  long rows() {
    return rows;
  }

  /** The largest value so far. */
  double largest() {
    return Math.max(rising, peaks.count() == 0 ? 0 : peaks.at(0));
  }

  /** The mean excess of its peaks over their base. */
  double excess() {
    return excess;
  }

  /** Whether a value lies below the tail. Most do, so this spares the work of a rarity. */
  boolean isOrdinary(double value) {
    return value <= base && value <= largest();
  }

  /**
   * The rarity of a value, or 0 for an ordinary one.
   *
   * @param resolution the least difference in the statistic that means anything
   */
  double rarity(double value, double resolution) {
    if (!(value > base + resolution)) {
      return 0;
    }
    if (chart.isOfLevel()) {
      return value > peaks.at(0)
          ? Math.log((double) rows) + rarityOfExcess(value - peaks.at(0), resolution)
          : Math.log((double) rows / peaks.above(value));
    }
    // A mean is nearly Gaussian, and it is the square of a Gaussian that has an exponential tail.
    double squaring = chart.span > 1 ? (value + base) / (2 * (base + scale(resolution))) : 1;
    return Math.log((double) rows / used) + rarityOfExcess(squaring * (value - base), resolution);
  }

  private double rarityOfExcess(double beyond, double resolution) {
    double shape = 1.0 / used + (chart == Chart.LEVEL ? LEVEL_SHAPE : 0);
    return Math.log1p(shape * Math.min(beyond / scale(resolution), 1e100)) / shape;
  }

  private double scale(double resolution) {
    return Math.max(excess, resolution);
  }

  /** Adds a row to the past. */
  void learn(double value) {
    rows++;
    if (chart == Chart.RUN_LENGTH) {
      if (value <= rising) {
        keepPeak();
      }
      rising = value;
    } else if (rows > chart.span && (risingRows > 0 || ofThisEpoch.admits(value))) {
      // The first span is left out, as a mean takes that long to settle.
      rising = Math.max(rising, value);
      if (++risingRows >= blockRows()) {
        keepPeak();
      }
    }
    if (++epochRows >= EPOCH_ROWS) {
      startEpoch();
    }
  }

  private void keepPeak() {
    boolean admitted = peaks.admits(rising);
    peaks.offer(rising);
    ofThisEpoch.offer(rising);
    rising = 0;
    risingRows = 0;
    // A run ends on nearly every row, and seldom changes the fit.
    if (admitted || used < peaks.count() - 1) {
      fit((int) Math.min(Peaks.MOST, TAIL_SHARE * (double) rows / (double) blockRows()));
    }
  }

  private long blockRows() {
    long shortest = Math.max(SHORTEST_BLOCK, chart.span / 2);
    long longest = chart == Chart.RUN_LENGTH ? shortest : Math.max(BLOCK_ROWS, 2 * chart.span);
    return Math.max(shortest, Math.min(rows / YOUNG_BLOCKS, longest));
  }

  private void startEpoch() {
    peaks.clear();
    for (int rank = 0; rank < ofThisEpoch.count(); rank++) {
      peaks.offer(ofThisEpoch.at(rank));
    }
    ofThisEpoch.clear();
    rows = epochRows;
    epochRows = 0;
    fit(used);
  }

  private void fit(int most) {
    used = Math.max(0, Math.min(most, peaks.count() - 1));
    base = used < LEAST_PEAKS ? Double.POSITIVE_INFINITY : peaks.at(used);
    int trimmed = (int) (TRIMMED_SHARE * used);
    excess = 0;
    for (int rank = 0; rank < used; rank++) {
      excess += (peaks.at(Math.max(rank, trimmed)) - base) / (used - trimmed);
    }
  }

  /** Forgets the past. */
  void clear() {
    peaks.clear();
    ofThisEpoch.clear();
    rows = 0;
    epochRows = 0;
    rising = 0;
    risingRows = 0;
    fit(0);
  }

  void exchange(StateExchange state) {
    peaks.exchange(state, "peaks");
    ofThisEpoch.exchange(state, "epochPeaks");
    rows = state.count("rows", rows);
    epochRows = state.count("epochRows", epochRows, EPOCH_ROWS);
    rising = state.number("rising", rising);
    risingRows = (int) state.count("risingRows", risingRows, Integer.MAX_VALUE);
    fit((int) state.count("used", used, Peaks.MOST));
  }
}
