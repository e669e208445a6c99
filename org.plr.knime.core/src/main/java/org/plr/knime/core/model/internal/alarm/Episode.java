package org.plr.knime.core.model.internal.alarm;

import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Event.Kind;
import org.plr.knime.core.model.internal.alarm.Symptom.Sign;
import org.plr.knime.core.model.internal.signal.EventState;

/**
 * The life of a column's event. It is studied for some rows, after which a lasting change becomes
 * the new normal. It closes once the column has been quiet, or when something else happens.
 */
final class Episode {
  private static final int MOST_QUIET_ROWS = 24;
  private static final int MOST_STUDY_ROWS = 128;

  /** The margins by which a jump is news during another event. */
  private static final double JUMP = 1;

  private static final double JUMP_IN_NOISE = 4;
  private static final double SLACK = 2;

  /** The usual error that follows a change of noise rests on so many rows. */
  private static final int NEW_NOISE_ROWS = 32;

  private static final int DRIFTING_CENTRE_ROWS = 16;

  private final Symptoms symptoms;
  private final Calibration calibration;
  private final Diagnosis diagnosis;

  /** Where alarms are to be frequent, an event must not take up the time between them. */
  private final int quietRows;

  private final int studyRows;

  private boolean open;
  private long start;
  private long end;
  private int firstMover;

  /** In rows that had a value. */
  private long age;

  private long sinceUnusual;
  private long sinceJump;

  Episode(int falseAlarmRows, Symptoms symptoms, Calibration calibration) {
    this.symptoms = symptoms;
    this.calibration = calibration;
    diagnosis = new Diagnosis(symptoms.yardstick != null);
    quietRows = Math.max(2, Math.min(MOST_QUIET_ROWS, falseAlarmRows / 32));
    studyRows = Math.max(4, Math.min(MOST_STUDY_ROWS, falseAlarmRows / 8));
  }

  boolean isOpen() {
    return open;
  }

  boolean isUnderStudy() {
    return open && age < studyRows && diagnosis.kind() != Kind.STUCK_VALUE;
  }

  /** Whether a value only goes on with the stuck value that this event is about. */
  boolean isStillStuck(double value) {
    return open
        && diagnosis.kind() == Kind.STUCK_VALUE
        && value == diagnosis.size()
        && sinceUnusual == 0;
  }

  void begin(long row, Symptom trigger, double deviation) {
    open = true;
    start = row;
    age = 0;
    sinceJump = 0;
    extend(row);
    diagnosis.begin(trigger, symptoms, deviation);
    if (diagnosis.isAloft()) {
      symptoms.retract();
    }
  }

  long start() {
    return start;
  }

  void movedFirst(int signal) {
    firstMover = signal;
  }

  int firstMover() {
    return firstMover;
  }

  void extend(long row) {
    end = row;
    sinceUnusual = 0;
  }

  /** Whether the row that was just judged is cause for an alarm of its own. */
  boolean isNews() {
    if (!open || calibration.margin() <= 0) {
      return calibration.margin() > 0;
    }
    Kind kind = diagnosis.kind();
    if (calibration.repeatMargin() > 0) {
      return symptoms.values.repeats() + quietRows < age;
    }
    if (diagnosis.isReturn(symptoms.error) || (kind == Kind.STUCK_VALUE && sinceUnusual == 0)) {
      return false;
    }
    boolean noisy = kind == Kind.NOISE_CHANGE || kind == Kind.DYNAMICS_CHANGE;
    boolean idle = !diagnosis.isConfirmed() && sinceJump == age && !diagnosis.beganWithJump();
    boolean fresh = sinceJump >= (idle ? Symptom.LATELY : quietRows);
    if (fresh && calibration.jumpMargin() > (noisy && !idle ? JUMP_IN_NOISE : JUMP)) {
      return true;
    }
    return sinceUnusual >= quietRows && !explains(calibration.strongest());
  }

  private boolean explains(Symptom symptom) {
    return switch (diagnosis.kind()) {
      case LEVEL_SHIFT, DRIFT -> symptom.sign == Sign.LEVEL || symptom.sign == Sign.PATTERN;
      case NOISE_CHANGE -> symptom.sign != Sign.LEVEL || symptom.rows == 1;
      case DYNAMICS_CHANGE -> true;
      case SPIKE, STUCK_VALUE -> false;
    };
  }

  /** Takes a row of an open event that is no news. */
  void next(long row) {
    boolean studied = isUnderStudy();
    boolean back = diagnosis.isReturn(symptoms.error);
    age++;
    sinceUnusual++;
    sinceJump = calibration.jumpMargin() > 0 ? 0 : sinceJump + 1;
    if (calibration.repeatMargin() > 0) {
      diagnosis.stuckAt(symptoms.values.last());
    } else if (back && !diagnosis.isOver()) {
      diagnosis.returned();
      symptoms.levels.moveTo(diagnosis.oldCentre(), studyRows);
    } else if (studied) {
      diagnosis.next(symptoms);
    }
    // A smoothed symptom hovers about the threshold for a while.
    double slack = calibration.strongest().rows > 1 ? SLACK * quietRows / MOST_QUIET_ROWS : 0;
    if (back || calibration.margin() > -slack || (studied && diagnosis.isAloft())) {
      extend(row);
    }
    if (age % studyRows == 0 && !diagnosis.isOver()) {
      accept();
    }
    open = sinceUnusual < patience() || (isUnderStudy() && diagnosis.isConfirmed());
  }

  /** A slow change shows only now and then, and should raise one alarm all the same. */
  private int patience() {
    boolean slow = diagnosis.kind() != Kind.LEVEL_SHIFT;
    return slow && diagnosis.isConfirmed() ? studyRows : quietRows;
  }

  /** Makes the change the new normal; again and again, while it keeps showing. */
  private void accept() {
    Kind kind = diagnosis.kind();
    boolean first = age == studyRows;
    if (!first && sinceUnusual >= quietRows) {
      return;
    }
    if (kind == Kind.NOISE_CHANGE || kind == Kind.DYNAMICS_CHANGE) {
      symptoms.errors.loosen(NEW_NOISE_ROWS);
    }
    if (kind == Kind.NOISE_CHANGE || (!diagnosis.isConfirmed() && first)) {
      return;
    }
    LevelWatch levels = symptoms.levels;
    if (symptoms.yardstick != null) {
      symptoms.yardstick.doubt();
      levels.moveTo(0, Integer.MAX_VALUE);
    } else {
      double centre = first ? diagnosis.newCentre() : levels.centre() + levels.forLong();
      levels.moveTo(centre, kind == Kind.DRIFT ? DRIFTING_CENTRE_ROWS : studyRows);
    }
  }

  void close() {
    open = false;
  }

  void describe(EventState state) {
    state.open = open;
    state.kind = diagnosis.kind();
    state.start = start;
    state.end = end;
    state.size = diagnosis.size();
  }

  void exchange(StateExchange state, int signals) {
    open = state.flag("open", open);
    if (open) {
      start = state.count("start", start);
      end = state.count("end", end);
      firstMover = (int) state.count("firstMover", firstMover, signals - 1L);
      age = state.count("age", age);
      sinceUnusual = state.count("sinceUnusual", sinceUnusual);
      sinceJump = state.count("sinceJump", sinceJump);
      diagnosis.exchange(state);
    }
  }
}
