package org.plr.knime.core.model.internal.alarm;

import java.util.List;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Event.Kind;
import org.plr.knime.core.model.internal.signal.Scales;

/** Names an event and gives its size: first by what raised the alarm, then by its aftermath. */
final class Diagnosis {
  /** A stored model names a kind by its place here. */
  private static final List<Kind> KINDS = List.of(Kind.values());

  /** In standard errors. */
  private static final double PLAIN = 3;

  /** In standard deviations: no noise or drift makes a jump this large. */
  private static final double LARGE_JUMP = 5.5;

  private static final double FINE = 0.25;

  private static final int ROWS_FOR_NOISE = 6;
  private static final int ROWS_FOR_COURSE = 32;

  /** Ratios nearer to 1 than this factor are not worth a name. */
  private static final double NOTABLE = 1.4;

  private static final double WIDER = 1.15;
  private static final double LEAST_CORRELATION = 0.5;

  /** A drift rises by at least this share of its mean departure. */
  private static final double LEAST_RISE = 0.45;

  /**
   * Beyond so many errors, a level's spread is that of a season or a trend, not of its dynamics.
   */
  private static final double MOST_OWN_SPREAD = 4;

  private final Aftermath seen = new Aftermath();
  private final boolean hasInputs;
  private Kind firstSight = Kind.SPIKE;
  private Kind kind = Kind.SPIKE;
  private double firstSize;
  private double size;
  private boolean confirmed;
  private boolean over;

  Diagnosis(boolean hasInputs) {
    this.hasInputs = hasInputs;
  }

  void begin(Symptom trigger, Symptoms now, double deviation) {
    seen.begin(now, deviation);
    firstSight = firstSight(trigger, Math.abs(seen.jump()));
    kind = firstSight;
    confirmed = false;
    firstSize =
        switch (kind) {
          case SPIKE -> now.error;
          case LEVEL_SHIFT, DRIFT -> now.level - seen.centre();
          case NOISE_CHANGE, DYNAMICS_CHANGE -> now.errors.recentRatio();
          case STUCK_VALUE -> now.values.last();
        };
    size = firstSize;
    over = kind == Kind.STUCK_VALUE;
  }

  private Kind firstSight(Symptom trigger, double jump) {
    if (trigger.sign != Symptom.Sign.REPETITION && jump > (trigger.rows == 1 ? 0 : LARGE_JUMP)) {
      return Kind.SPIKE;
    }
    Kind unexplained = trigger.rows == 1 ? Kind.SPIKE : Kind.LEVEL_SHIFT;
    Kind gradual = hasInputs ? Kind.DYNAMICS_CHANGE : unexplained;
    return switch (trigger.sign) {
      case JUMP -> Kind.SPIKE;
      case LEVEL -> trigger.rows == Symptom.FOR_LONG ? Kind.DRIFT : gradual;
      case NOISE -> Kind.NOISE_CHANGE;
      case PATTERN -> Kind.DYNAMICS_CHANGE;
      case REPETITION -> Kind.STUCK_VALUE;
    };
  }

  void next(Symptoms now) {
    seen.next(now);
    if (isOutage(now)) {
      stuckAt(now.values.last());
      return;
    }
    if (over && (seen.laterRows() < 2 * ROWS_FOR_NOISE || !noiseChanged())) {
      return;
    }
    over = false;
    confirmed = true;
    if (seen.laterRows() < ROWS_FOR_NOISE) {
      judgeJump();
    } else if (dynamicsChanged()) {
      name(Kind.DYNAMICS_CHANGE, seen.errorRatio());
    } else if (noiseChanged()) {
      name(Kind.NOISE_CHANGE, seen.errorRatio());
    } else {
      judgeLevel();
    }
  }

  /** A leap to one exact value, in a column whose values are otherwise too fine to repeat. */
  private boolean isOutage(Symptoms now) {
    return seen.rows() == 2
        && now.values.repeats() == 2
        && Math.abs(seen.jump()) > LARGE_JUMP
        && seen.scaled(now.values.quantum()) < FINE;
  }

  private void judgeJump() {
    confirmed = seen.stayed() && seen.rows() > 1;
    if (confirmed) {
      name(Kind.LEVEL_SHIFT, seen.inUnits(seen.jump()));
    } else if (firstSight == Kind.SPIKE) {
      name(Kind.SPIKE, seen.peak());
    }
  }

  private boolean dynamicsChanged() {
    if (hasInputs) {
      return seen.spread() > WIDER * seen.usualSpread()
          && seen.followsInputs() > Math.max(LEAST_CORRELATION, seen.followsTime());
    }
    boolean reshaped = seen.usualSpread() < MOST_OWN_SPREAD && isNotable(seen.roughnessRatio());
    return seen.laterRows() >= ROWS_FOR_COURSE
        && seen.errorRatio() > 0.5
        && seen.errorRatio() < LARGE_JUMP
        && !hasMoved()
        && !(seen.stayed() && Math.abs(seen.jump()) > LARGE_JUMP)
        && (reshaped || seen.pattern() > PLAIN + 0.5);
  }

  private boolean noiseChanged() {
    double ratio = seen.noiseRatio();
    return isNotable(ratio)
        && (ratio > 1 || firstSight != Kind.SPIKE)
        && Math.abs(Math.log(ratio)) * Math.sqrt(seen.laterRows()) > PLAIN
        && !(hasMoved() && Math.abs(seen.level()) > 2 * seen.spread());
  }

  private static boolean isNotable(double ratio) {
    return ratio > NOTABLE || ratio < 1 / NOTABLE;
  }

  private boolean hasMoved() {
    double usual = seen.usualLevel() * Math.max(1, seen.noiseRatio());
    double own = seen.spread() / Math.sqrt(seen.laterRows());
    return Math.abs(seen.level()) > PLAIN * Math.max(usual, own);
  }

  private void judgeLevel() {
    double level = seen.level();
    double jump = seen.jump();
    boolean cameBack = Math.abs(jump) > 2 * PLAIN * seen.usualLevel() && level / jump < 0.25;
    // A few rows after a spike prove nothing.
    boolean early = firstSight == Kind.SPIKE && seen.laterRows() < ROWS_FOR_COURSE / 2;
    boolean moved = hasMoved() && (seen.stayed() || !early);
    if (seen.stayed() && !cameBack && (!moved || Math.abs(jump) > LARGE_JUMP)) {
      // On a series that wanders, the jump tells more than the level does.
      confirmed = moved;
      name(Kind.LEVEL_SHIFT, seen.inUnits(seen.usualLevel() < 1 && moved ? level : jump));
    } else if (moved) {
      boolean rising =
          seen.laterRows() < ROWS_FOR_COURSE
              ? firstSight == Kind.DRIFT
              : seen.rise() / level > LEAST_RISE;
      name(rising ? Kind.DRIFT : Kind.LEVEL_SHIFT, seen.inUnits(rising ? latestLevel() : level));
    } else {
      confirmed = false;
      name(firstSight, firstSight == Kind.SPIKE ? seen.peak() : firstSize);
    }
  }

  private double latestLevel() {
    return seen.level() + (seen.laterRows() < ROWS_FOR_COURSE ? 0 : seen.rise() / 2);
  }

  private void name(Kind found, double itsSize) {
    kind = found;
    size = Scales.clamp(itsSize, Double.MAX_VALUE);
  }

  /** Whatever it seemed to be, the column is stuck at this value. */
  void stuckAt(double value) {
    name(Kind.STUCK_VALUE, value);
    over = true;
    confirmed = false;
  }

  /** Whether a row's error takes back the jump that began a level shift. */
  boolean isReturn(double error) {
    return kind == Kind.LEVEL_SHIFT
        && Math.abs(seen.jump()) > LARGE_JUMP
        && seen.scaled(error) / seen.jump() < -0.6;
  }

  /** The level has come back; if this was no shift after all, it was noise. */
  void returned() {
    over = true;
    confirmed = false;
  }

  /** Whether the change has undone itself, or will once the value moves again. */
  boolean isOver() {
    return over;
  }

  /** Whether the rows since the alarm bear out a lasting change. */
  boolean isConfirmed() {
    return confirmed;
  }

  boolean beganWithJump() {
    return seen.jump() != 0;
  }

  /** Whether the series is still at the height of the jump that began the event. */
  boolean isAloft() {
    return seen.rows() <= Aftermath.JUMP_ROWS && seen.stayed();
  }

  Kind kind() {
    return kind;
  }

  double size() {
    return size;
  }

  double oldCentre() {
    return seen.centre();
  }

  /** Where a level that has shifted or drifted now stands. */
  double newCentre() {
    return seen.centre() + seen.inUnits(kind == Kind.DRIFT ? latestLevel() : seen.level());
  }

  void exchange(StateExchange state) {
    firstSight = exchange(state, "firstSight", firstSight);
    kind = exchange(state, "kind", kind);
    firstSize = state.number("firstSize", firstSize);
    size = state.number("size", size);
    confirmed = state.flag("confirmed", confirmed);
    over = state.flag("over", over);
    seen.exchange(state.part("seen"));
  }

  private static Kind exchange(StateExchange state, String name, Kind value) {
    return KINDS.get((int) state.count(name, KINDS.indexOf(value), KINDS.size() - 1L));
  }
}
