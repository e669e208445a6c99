package org.plr.knime.core.model.internal.calendar;

import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.internal.numerics.Vectors;

/** The shape of one season of any length, with each harmonic shrunk as far as it is in doubt. */
public final class Profile {
  private static final int MOST_HARMONICS = 200;

  /** A harmonic counts for at most this signal-to-noise ratio in shrinking a weaker neighbour. */
  private static final double MOST_SUPPORT = 8;

  private final Cycle cycle;
  private final Timeline timeline;
  private final double period;

  /** The position at which the harmonics have phase 0. */
  private final long start;

  private final double[] cosines;
  private final double[] sines;

  /** The share of each harmonic that is kept. */
  private final double[] kept;

  private final double evidence;
  private final double parameterShare;

  /** One cycle of a whole season; empty for others. */
  private final double[] shape;

  /** Fits values from which the shorter seasons have been taken out. */
  Profile(double[] values, Cycle cycle, Timeline timeline) {
    this.cycle = cycle;
    this.timeline = timeline;
    period = cycle.period();
    CycleGrid grid = CycleGrid.of(values, cycle, timeline);
    start = grid.start;
    int count = Math.min(MOST_HARMONICS, isWhole() ? (int) period / 2 : (int) (period - 0.5) / 2);
    Harmonics fit = fit(grid, Math.max(1, count));
    cosines = fit.cosines;
    sines = fit.sines;
    evidence = evidence(fit.ratios, fit.freedoms);
    kept = new double[cosines.length];
    double parameters = 0;
    for (int j = 0; j < kept.length; j++) {
      kept[j] = keptShare(fit.ratios, j);
      parameters += (2 * (j + 1) == period ? 1 : 2) * kept[j];
    }
    parameterShare = parameters / Math.max(1, grid.rows);
    shape = shrink();
    if (isWhole() && count < (int) period / 2) {
      Vectors.add(shape, 1, fit.edges());
    }
  }

  private Profile(double[] values, Profile like) {
    cycle = like.cycle;
    timeline = like.timeline;
    period = like.period;
    kept = like.kept;
    evidence = like.evidence;
    parameterShare = like.parameterShare;
    CycleGrid grid = CycleGrid.of(values, cycle, timeline);
    start = grid.start;
    Harmonics fit = fit(grid, kept.length);
    cosines = fit.cosines;
    sines = fit.sines;
    shape = shrink();
  }

  /**
   * The profile of other values, with each harmonic shrunk as this one's. So what this one has
   * picked up of an input's effect is the effect of what that one picks up of the input.
   */
  Profile of(double[] values) {
    return new Profile(values, this);
  }

  /** Returns the {@link #shape}. */
  private double[] shrink() {
    for (int j = 0; j < kept.length; j++) {
      cosines[j] *= kept[j];
      sines[j] *= kept[j];
    }
    return Harmonics.sums(cosines, sines, period, isWhole() ? (int) period : 0);
  }

  /** With fewer rows, a season cannot be told from a changing level. */
  public static int leastRows(double period) {
    return (int) Math.ceil(Math.max(period + 3, 1.5 * period));
  }

  public Cycle cycle() {
    return cycle;
  }

  private boolean isWhole() {
    return period == Math.rint(period);
  }

  /** The season's effect on any row, past or future. */
  public double at(int row) {
    return atPosition((double) timeline.position(cycle, row));
  }

  /** The position must be whole if the season is. */
  double atPosition(double position) {
    return shape.length > 0
        ? shape[Math.floorMod(Math.round(position) - start, shape.length)]
        : Harmonics.sum(cosines, sines, (position - (double) start) / period);
  }

  /** How far the season stands out from chance, in standard deviations. */
  double evidence() {
    return evidence;
  }

  /** The parameters fitted for each row. */
  double parameterShare() {
    return parameterShare;
  }

  /** The values without this season, in a new array. */
  double[] removedFrom(double[] values) {
    double[] rest = new double[values.length];
    for (int row = 0; row < rest.length; row++) {
      rest[row] = values[row] - at(row);
    }
    return rest;
  }

  /** Across a gap the level is first bridged with the season in it, and then again without. */
  private Harmonics fit(CycleGrid grid, int count) {
    double[] window = isWhole() ? grid.withAllPhases((int) period) : grid.values;
    int present = Sequences.present(window, window.length).length;
    double[] filled = present == 0 ? new double[window.length] : Sequences.bridged(window);
    Harmonics fit = new Harmonics(window, Sequences.centredMean(filled, period), period, count);
    if (present == window.length || present == 0) {
      return fit;
    }
    double[] rest =
        Vectors.difference(window, Harmonics.sums(fit.cosines, fit.sines, period, window.length));
    double[] level = Sequences.centredMean(Sequences.bridged(rest), period);
    return new Harmonics(window, level, period, count);
  }

  /** Wiener's factor, from a harmonic's own strength and that of its neighbours. */
  private static double keptShare(double[] ratios, int index) {
    int reach = 2 + index / 4;
    int from = Math.max(0, index - reach);
    int to = Math.min(ratios.length, index + reach + 1);
    double cap = Math.max(MOST_SUPPORT, ratios[index]);
    double support = 0;
    for (int other = from; other < to; other++) {
      support += Math.min(ratios[other], cap) / (to - from);
    }
    double own = 2 / (4 + index / 2.0);
    return Math.max(0, 1 - 1 / (own * ratios[index] + (1 - own) * support));
  }

  /** The best of the F tests on the first 1, 4, 16 … and on all harmonics, as a normal score. */
  private static double evidence(double[] ratios, double freedoms) {
    double best = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int count = 1; count <= ratios.length && freedoms > 0; count++) {
      sum += ratios[count - 1];
      if (count == ratios.length || count == 1 || count == 4 || count == 16) {
        double pooled = Math.max(count, Math.min(ratios.length, 1 + 8 / freedoms));
        double above = 1 / (9.0 * count);
        double below = 2 / (9 * freedoms * pooled);
        double root = Math.cbrt(sum / count);
        // The normal approximation to F of Paulson (1942).
        double score = ((1 - below) * root - (1 - above)) / Math.sqrt(above + below * root * root);
        // With few degrees of freedom it is bounded, which would reject even an exact repeat.
        best = Math.max(best, sum / count > 1e4 && freedoms * pooled >= 3 ? 10 : score);
      }
    }
    return best;
  }
}
