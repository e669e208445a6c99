package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.Event.Kind;
import org.plr.knime.core.model.internal.alarm.Hypotheses.Verdict;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * Names an event and gives its size: first by the chart that raised the alarm, and then by the
 * {@link Hypotheses} about the rows around it.
 */
final class Diagnosis {
  /** A stored model names a kind by its place here. */
  private static final List<Kind> KINDS = List.of(Kind.values());

  /** The last rows before an alarm may be faulty already, and are left out of the healthy model. */
  private static final int SUSPECT_ROWS = 32;

  /** With fewer healthy rows than this, the model from the last event has to do. */
  private static final int ROWS_TO_FIT = 48;

  /** With fewer than this, the centre of the level charts stands for their mean. */
  private static final int ROWS_FOR_BASELINE = 16;

  /** Scaled levels stay below this, so that differences of likelihoods keep their digits. */
  private static final double LARGEST = 1e6;

  private final RecentRows levels = new RecentRows();
  private final RecentRows effects = new RecentRows();
  private final Whitener healthy = new Whitener();

  /** The level's mean and the errors' usual range before the alarm. */
  private double baseline;

  private double unit = 1;

  private Kind firstSight = Kind.SPIKE;
  private double firstSize;
  private double peak;
  private double ranges;
  private Kind kind = Kind.SPIKE;
  private double size;
  private boolean lasting;

  /** Takes each row's level, and the inputs' effect or NaN. */
  void observe(double level, double effect) {
    levels.add(level);
    if (!Double.isNaN(effect)) {
      effects.add(effect);
    }
  }

  /** Forgets all but the last so many rows, as those before them are unlike the rows to come. */
  void keep(long rows) {
    levels.keep(rows);
    effects.keep(rows);
  }

  /** Takes the alarm, whose row has been observed, and the errors' usual range before it. */
  void begin(Kind suggested, Statistics now, double value, double usualRange) {
    unit = usualRange;
    int before = levels.size() - 1;
    double[] sound =
        Arrays.copyOf(levels.last(before + 1), before - Math.min(SUSPECT_ROWS, before / 4));
    baseline = sound.length >= ROWS_FOR_BASELINE ? Vectors.sum(sound) / sound.length : now.centre();
    if (sound.length >= ROWS_TO_FIT) {
      healthy.fit(scaled(sound, baseline));
    }
    firstSight = suggested;
    peak = now.error();
    ranges = 0;
    firstSize =
        switch (firstSight) {
          case LEVEL_SHIFT, DRIFT -> now.level() - now.centre();
          case NOISE_CHANGE, DYNAMICS_CHANGE -> 1 + now.value(Chart.NOISE);
          case STUCK_VALUE -> value;
          default -> peak;
        };
    name(firstSight, firstSize, false);
  }

  /**
   * Takes the row that is so many after the alarm's, and whether the noise has looked odd since.
   */
  void next(int age, Statistics now, boolean otherNoise) {
    peak = now.error() / peak > 1 ? now.error() : peak;
    ranges += Math.min(now.range() / unit, LARGEST);
    // At 2, 3, 4, 6, 8, 12 rows and so on: it takes a good share of new rows to change a verdict.
    boolean due = age > 1 && age / Integer.lowestOneBit(age) <= 3;
    if (due && levels.size() > age + 1) {
      judge(age, otherNoise);
    }
  }

  private void judge(int age, boolean otherNoise) {
    int rows = Hypotheses.EARLIEST_ONSET + 2 + age;
    double[] around = scaled(levels.last(rows), baseline);
    Verdict verdict =
        new Hypotheses(healthy, around, around.length - 1 - age, otherNoise)
            .best(scaled(effects.last(rows), effects.mean(rows)));
    if (verdict == null) {
      name(firstSight, firstSight == Kind.SPIKE ? peak : firstSize, false);
      return;
    }
    switch (verdict.kind()) {
      case LEVEL_SHIFT, DRIFT -> name(verdict.kind(), verdict.departure() * unit, true);
      case NOISE_CHANGE, DYNAMICS_CHANGE -> name(verdict.kind(), ranges / age, true);
      default -> name(Kind.SPIKE, peak, false);
    }
  }

  private double[] scaled(double[] values, double origin) {
    Arrays.setAll(values, row -> Scales.clamp((values[row] - origin) / unit, LARGEST));
    return values;
  }

  private void name(Kind found, double itsSize, boolean lasts) {
    kind = found;
    size = itsSize;
    lasting = lasts;
  }

  /** Whatever it seemed to be, the column is stuck at this value. */
  void stuckAt(double value) {
    name(Kind.STUCK_VALUE, value, false);
  }

  Kind kind() {
    return kind;
  }

  double size() {
    return size;
  }

  /** Whether the rows since the alarm bear out a lasting change. */
  boolean isLasting() {
    return lasting;
  }

  /** Where a level that has shifted stands. */
  double shiftedLevel() {
    return baseline + size;
  }

  /** The mean level of the last so many rows. */
  double recentLevel(int rows) {
    return levels.mean(rows);
  }

  void exchange(StateExchange state) {
    levels.exchange(state, "levels");
    effects.exchange(state, "effects");
    if (effects.size() > 0 && effects.size() != levels.size()) {
      throw state.refuse("effects", "does not match the levels");
    }
    healthy.exchange(state);
    baseline = state.number("baseline", baseline);
    unit = state.number("unit", unit);
    firstSight = exchange(state, "firstSight", firstSight);
    firstSize = state.number("firstSize", firstSize);
    peak = state.number("peak", peak);
    ranges = state.number("ranges", ranges);
    kind = exchange(state, "kind", kind);
    size = state.number("size", size);
    lasting = state.flag("lasting", lasting);
  }

  private static Kind exchange(StateExchange state, String name, Kind value) {
    return KINDS.get((int) state.count(name, KINDS.indexOf(value), KINDS.size() - 1L));
  }
}
