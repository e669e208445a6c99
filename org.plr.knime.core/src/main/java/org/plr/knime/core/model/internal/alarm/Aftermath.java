package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * What the rows since an alarm have shown, beside what was usual before it. Levels and errors are
 * in standard deviations of the usual error.
 */
final class Aftermath {
  /** A jump is followed for so many rows, which its echo makes unfit for anything else. */
  static final int JUMP_ROWS = 3;

  private static final double LEAST_JUMP = 3.5;
  private static final double MOST_SCORE = 3;

  /** A Gaussian's standard deviation, for a mean size of 1. */
  private static final double DEVIATIONS = 1 / ErrorWatch.MEAN_SIZE;

  private final Course course = new Course();
  private final Moments errorOnLastError = new Moments();
  private final Moments errorOnChange = new Moments();
  private final Moments levelOnTime = new Moments();
  private final Moments levelOnInputs = new Moments();
  private final Moments levelOnInputChange = new Moments();

  private double unit = 1;
  private double centre;
  private double usualWander;
  private double usualSpread;
  private double usualRoughness;
  private double usualScore;
  private double firstExpected;
  private double pace;
  private double jump;

  private int rows;
  private double height;
  private boolean stayed;
  private double peak;
  private double lastScore;
  private double lastLevel;
  private double slowExpected;
  private double sizes;
  private double scoreChanges;
  private double levelChanges;

  /** Takes the row of the alarm, and the standard deviation that its error should have had. */
  void begin(Symptoms now, double deviation) {
    unit = deviation;
    centre = now.levels.centreBefore();
    usualWander = scaled(now.levels.wander());
    usualSpread = scaled(now.levels.spread());
    usualRoughness = scaled(now.levels.roughness());
    usualScore = now.errors.usualScore();
    firstExpected = now.expected();
    pace = scaled(now.pace);
    peak = now.error;
    jump = Math.abs(scaled(peak)) > LEAST_JUMP ? scaled(peak) : 0;
    height = jump;
    stayed = jump != 0;
    rows = 0;
    lastScore = now.errors.score();
    lastLevel = scaled(now.level - centre);
    slowExpected = 0;
    sizes = 0;
    scoreChanges = 0;
    levelChanges = 0;
    course.clear();
    errorOnLastError.clear();
    errorOnChange.clear();
    levelOnTime.clear();
    levelOnInputs.clear();
    levelOnInputChange.clear();
  }

  void next(Symptoms now) {
    double level = scaled(now.level - centre);
    double error = scaled(now.error);
    double score = Scales.clamp(error, MOST_SCORE);
    if (++rows <= JUMP_ROWS) {
      // The series is taken to have gone on at its pace, as a smooth season does.
      height += scaled(now.change) - pace;
      stayed = stayed && height / jump > 0.5;
      peak = now.error / peak > 1 ? now.error : peak;
    } else {
      sizes += Math.abs(error);
      scoreChanges += Math.abs(score - lastScore);
      levelChanges += Math.abs(level - lastLevel);
      errorOnLastError.add(lastScore, score);
      errorOnChange.add(scaled(now.predictedChange), score);
      levelOnTime.add(rows, level);
      course.add(level);
    }
    double expected = scaled(now.expected() - firstExpected);
    slowExpected += (expected - slowExpected) / Symptom.LATELY;
    levelOnInputs.add(expected, level);
    levelOnInputChange.add(expected - slowExpected, level);
    lastScore = score;
    lastLevel = level;
  }

  double scaled(double value) {
    return Scales.clamp(value / unit, Scales.LARGEST);
  }

  double inUnits(double scaled) {
    return Scales.clamp(scaled * unit, Double.MAX_VALUE);
  }

  /** The rows after the alarm's own. */
  int rows() {
    return rows;
  }

  /** The centre of the level before the event, in the column's units. */
  double centre() {
    return centre;
  }

  /** The first error, if it was a jump, or else 0. */
  double jump() {
    return jump;
  }

  /** Whether the series has kept most of the jump's height. */
  boolean stayed() {
    return stayed;
  }

  /** The largest of the first errors, in the column's units. */
  double peak() {
    return peak;
  }

  double level() {
    return course.level();
  }

  double rise() {
    return course.rise();
  }

  /** The standard deviation that {@link #level} has as a rule. */
  double usualLevel() {
    double seen = usualWander * Math.sqrt(Math.max(1, 2.0 * Symptom.FOR_LONG / laterRows()));
    return Math.max(DEVIATIONS * seen, 1 / Math.sqrt(laterRows()));
  }

  /** The level's standard deviation since the alarm. */
  double spread() {
    return levelOnTime.effectSpread();
  }

  double usualSpread() {
    return DEVIATIONS * usualSpread;
  }

  /** The size of the errors, as a multiple of the usual. */
  double errorRatio() {
    return sizes / laterRows() / ErrorWatch.MEAN_SIZE;
  }

  /** As {@link #errorRatio}, but from the errors' changes, to which a bias adds nothing. */
  double noiseRatio() {
    return scoreChanges / laterRows() / (Math.sqrt(2) * usualScore);
  }

  /** The level's roughness for its spread, as a multiple of the usual; more noise leaves it be. */
  double roughnessRatio() {
    return levelChanges / laterRows() / spread() / (usualRoughness / usualSpread());
  }

  /** How plainly the errors follow the series' past, in standard errors of a correlation. */
  double pattern() {
    return stronger(errorOnLastError, errorOnChange) * Math.sqrt(laterRows());
  }

  /** The size of the level's correlation with what the inputs should have done. */
  double followsInputs() {
    return stronger(levelOnInputs, levelOnInputChange);
  }

  double followsTime() {
    return Math.abs(levelOnTime.correlation());
  }

  int laterRows() {
    return rows - JUMP_ROWS;
  }

  private static double stronger(Moments one, Moments other) {
    return Math.max(Math.abs(one.correlation()), Math.abs(other.correlation()));
  }

  void exchange(StateExchange state) {
    unit = state.number("unit", unit);
    centre = state.number("centre", centre);
    usualWander = state.number("usualWander", usualWander);
    usualSpread = state.number("usualSpread", usualSpread);
    usualRoughness = state.number("usualRoughness", usualRoughness);
    usualScore = state.number("usualScore", usualScore);
    firstExpected = state.number("firstExpected", firstExpected);
    pace = state.number("pace", pace);
    jump = state.number("jump", jump);
    rows = (int) state.count("rows", rows, Integer.MAX_VALUE);
    height = state.number("height", height);
    stayed = state.flag("stayed", stayed);
    peak = state.number("peak", peak);
    lastScore = state.number("lastScore", lastScore);
    lastLevel = state.number("lastLevel", lastLevel);
    slowExpected = state.number("slowExpected", slowExpected);
    sizes = state.number("sizes", sizes);
    scoreChanges = state.number("scoreChanges", scoreChanges);
    levelChanges = state.number("levelChanges", levelChanges);
    course.exchange(state.part("course"));
    errorOnLastError.exchange(state, "errorOnLastError");
    errorOnChange.exchange(state, "errorOnChange");
    levelOnTime.exchange(state, "levelOnTime");
    levelOnInputs.exchange(state, "levelOnInputs");
    levelOnInputChange.exchange(state, "levelOnInputChange");
  }
}
