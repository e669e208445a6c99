package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * The statistic of each {@link Chart} of a column, row by row. The level is the value less what the
 * season and the inputs explain. Sizes are mean absolute values, which no number overflows.
 */
final class Statistics {
  /** The memory of the level's centre, in rows. */
  private static final double LEVEL_MEMORY = 1_000;

  /** A departure counts in the means for at most so many usual ones; bursts should still show. */
  private static final double LEVEL_CLIP = 32;

  /** The same for a score, as one spike is no bias. */
  private static final double SCORE_CLIP = 4;

  /**
   * A level that wanders passes its records all the time, by about this share of its wander. It
   * counts as far as the wander makes up the spread.
   */
  private static final double WANDER_RESOLUTION = 0.8;

  /** A statistic without units has a spread of 0.1 or more, unless the errors are rounding. */
  private static final double LEAST_RESOLUTION = 0.02;

  /** In rows. It makes the third equal value rare in a column that has never had two. */
  private static final double RUN_RESOLUTION = 0.25;

  private final Changes changes;
  private final double[] values = new double[Chart.COUNT];

  private final MovingRange errors = new MovingRange();
  private final MovingRange levels = new MovingRange();

  private long levelRows;
  private long centreRows;
  private double centre;

  /** The mean sizes of the level's departure, and of that departure's long mean. */
  private double spread;

  private double wander;

  /** Of the last row. */
  private double level;

  /** What the row's statistics are multiplied by; below 1 while the inputs' effect is in doubt. */
  private double trust = 1;

  private boolean curved;

  Statistics(Changes changes) {
    this.changes = changes;
  }

  /**
   * Takes what the inputs say of the coming row.
   *
   * @param misfit the error, beyond the noise, that its level may have in health
   * @param onCurves whether the plant is curved, so that the linear one-step model has a bias
   */
  void doubt(double misfit, boolean onCurves) {
    curved = onCurves;
    trust = usualRange() / Math.hypot(usualRange(), misfit);
  }

  /** Takes a row whose value the changes have seen. */
  void next(double itsLevel, double error, double score) {
    level = itsLevel;
    followLevel();
    // Errors that are mere rounding have no score to speak of.
    // The one-step model sees the last value, so it misses the inputs' effect by less.
    double meant =
        Math.sqrt(trust) * score * Math.abs(error) / (Math.abs(error) + changes.rounding());
    values[Chart.SCORE.index()] = Scales.clamp(meant, Scales.LARGEST);
    smooth(Chart.BIAS, curved ? 0 : Scales.clamp(meant, SCORE_CLIP));
    smooth(Chart.NOISE, trust * errors.next(error, changes));
    smooth(Chart.ROUGHNESS, trust * levels.next(level, changes));
    values[Chart.RUN_LENGTH.index()] = (double) changes.repeats() + 1;
  }

  private void followLevel() {
    centre = centreRows == 0 ? level : centre;
    values[Chart.LEVEL.index()] = trust * (level - centre);
    double departure = Scales.clamp(value(Chart.LEVEL), reach());
    smooth(Chart.SHORT_LEVEL, departure);
    smooth(Chart.LONG_LEVEL, departure);
    centre += departure / Math.min(LEVEL_MEMORY, (double) ++centreRows);
    double memory = Math.min(LEVEL_MEMORY, (double) ++levelRows);
    spread += (Math.min(Math.abs(level - centre), reach()) - spread) / memory;
    wander += (Math.abs(value(Chart.LONG_LEVEL)) - wander) / memory;
  }

  private void smooth(Chart chart, double value) {
    values[chart.index()] += (value - value(chart)) / chart.span;
  }

  double value(Chart chart) {
    return values[chart.index()];
  }

  /** The least difference in a statistic that means anything. */
  double resolution(Chart chart) {
    if (chart.isOfLevel()) {
      return changes.resolution() / chart.span
          + WANDER_RESOLUTION * wander * Math.min(1, wander / (spread + changes.rounding()));
    }
    return chart == Chart.RUN_LENGTH
        ? RUN_RESOLUTION
        : LEAST_RESOLUTION
            + Math.min(1, changes.resolution() / usualRange()) / Math.sqrt(chart.span);
  }

  /** The departure beyond which a level counts for no more. */
  double reach() {
    return LEVEL_CLIP * (levelRows < Chart.SHORT_LEVEL.span ? changes.typical() + spread : spread)
        + changes.quantum();
  }

  double level() {
    return level;
  }

  /** The mean size of the level's departure from its centre. */
  double spread() {
    return spread;
  }

  double centre() {
    return centre;
  }

  double error() {
    return errors.last();
  }

  /** The size of the last change in the error. */
  double range() {
    return errors.range();
  }

  /** Never 0. For independent Gaussian errors it is 1.13 standard deviations. */
  double usualRange() {
    return errors.usual() + changes.rounding();
  }

  /** Moves the centre to a level that is known as well as from so many rows, which may be 0. */
  void recentre(double newCentre, int worth) {
    values[Chart.LEVEL.index()] += centre - newCentre;
    centre = newCentre;
    centreRows = worth;
    forgetMeans();
  }

  /** The level is measured in another way from now on. */
  void forgetLevel() {
    recentre(0, 0);
    levelRows = 0;
    levels.loosen(0);
  }

  void forgetMeans() {
    values[Chart.SHORT_LEVEL.index()] = 0;
    values[Chart.LONG_LEVEL.index()] = 0;
  }

  /** Lets the usual size of the errors follow the next rows as if it rested on only so many. */
  void loosenNoise(int worth) {
    errors.loosen(worth);
    levels.loosen(worth);
  }

  /** Whether the level moves further in the long run than from one row to the next. */
  boolean wanders() {
    return wander > errors.usual();
  }

  void exchange(StateExchange state) {
    state.array("values", values);
    levelRows = state.count("levelRows", levelRows);
    centreRows = state.count("centreRows", centreRows);
    centre = state.number("centre", centre);
    spread = state.number("spread", spread);
    wander = state.number("wander", wander);
    errors.exchange(state.part("errorRange"));
    levels.exchange(state.part("levelRange"));
  }
}
