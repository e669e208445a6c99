package org.plr.knime.core.model.internal.alarm;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Event.Kind;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.EventState;
import org.plr.knime.core.model.internal.signal.MonitorState;

/**
 * The life of a column's event. It is studied for some rows, after which a lasting change becomes
 * the new normal. It closes once the column has been quiet, or when something else happens. An
 * event in a direction that the user does not watch lives the same life, but is not reported.
 */
final class Episode {
  /** The rows without a signal that end an event, and the rows that decide its kind. */
  private static final int QUIET_ROWS = 24;

  private static final int STUDY_ROWS = 128;

  /** A mean hovers about its limit, so an event goes on while one is within this margin of it. */
  private static final double HYSTERESIS = 1;

  /** Within this margin of its limit, the noise may have changed. */
  private static final double ODD_NOISE = 3;

  /** A score above this is a jump, though it may not be rare enough for an alarm. */
  private static final double JUMP_SCORE = 3;

  /** A level that passes its limit with a smaller score than this may just be drifting on. */
  private static final double SHARP_SCORE = 5;

  /** The rows that a prediction may take to recover from a jump. */
  private static final int ECHO_ROWS = 4;

  /** A new normal rests on so many rows, and so still follows the next ones quickly. */
  private static final int NEW_NORMAL_ROWS = 32;

  private final Changes changes;
  private final Statistics statistics;
  private final Limits limits;
  private final Diagnosis diagnosis;
  private final @Nullable InputRegression regression;
  private final Direction watched;

  /** Where alarms are to be frequent, an event must not take up the time between them. */
  private final int quietRows;

  private final int studyRows;

  private boolean open;
  private long start;
  private long end;
  private int firstMover;
  private boolean subsumed;

  /** 1 for a rise, −1 for a fall, 0 for neither. */
  private double sign;

  /** In rows that were judged. */
  private long age;

  private long sinceUnusual;
  private long sinceJump;
  private long sinceSpike;

  /** Whether the noise chart has signalled during the event, and whether it has come near to. */
  private boolean noiseSignalled;

  private boolean noiseWasOdd;

  /** Where the level stood at the alarm, or when the change was last accepted. */
  private double accepted;

  private boolean drifting;

  /** Whether the event is only the return from another. Its own end is then no news. */
  private boolean returned;

  Episode(
      Settings settings,
      Changes changes,
      Statistics statistics,
      Limits limits,
      Diagnosis diagnosis,
      @Nullable InputRegression regression) {
    this.changes = changes;
    this.statistics = statistics;
    this.limits = limits;
    this.diagnosis = diagnosis;
    this.regression = regression;
    watched = settings.alarmOn();
    quietRows = Math.max(2, Math.min(QUIET_ROWS, settings.falseAlarmRows() / 32));
    studyRows = Math.min(STUDY_ROWS, settings.falseAlarmRows() / 8);
  }

  boolean isOpen() {
    return open;
  }

  /** Whether the last event is one that the user is to hear of. */
  boolean isWatched() {
    return switch (watched) {
      case BOTH -> true;
      case RISES -> sign >= 0;
      case FALLS -> sign <= 0;
    };
  }

  boolean isUnderStudy() {
    return open && age < studyRows && diagnosis.kind() != Kind.STUCK_VALUE;
  }

  /** Whether the level has shifted, and the charts still measure it from its old centre. */
  private boolean isShifted() {
    return isUnderStudy() && diagnosis.kind() == Kind.LEVEL_SHIFT && diagnosis.isLasting();
  }

  /** Whether a value only goes on with the stuck value that this event is about. */
  boolean isStillStuck(double value) {
    return open
        && diagnosis.kind() == Kind.STUCK_VALUE
        && value == diagnosis.size()
        && sinceUnusual == 0;
  }

  /** The chart on which the row that was just judged is cause for an alarm of its own, if any. */
  @Nullable Chart news() {
    // The end of a burst is no news, but a jump from a level that had settled is.
    boolean settled = (isWatched() ? sinceJump : age) >= quietRows;
    if (isShifted() && settled && isJump() && leavesShiftedLevel()) {
      return Chart.LEVEL;
    }
    Chart strongest = limits.strongest();
    if (!open || strongest == null) {
      return strongest;
    }
    if (limits.signals(Chart.RUN_LENGTH)) {
      return changes.repeats() + quietRows < age ? Chart.RUN_LENGTH : null;
    }
    boolean noisy = isNoisy();
    // The score will not do here, as the row after a spike errs the other way.
    Chart level =
        limits.signals(Chart.LEVEL) ? Chart.LEVEL : strongest.isOfLevel() ? strongest : null;
    boolean reversed = level != null && statistics.value(level) * sign < 0;
    if (reversed && (!isWatched() || (!noisy && sinceJump >= ECHO_ROWS))) {
      return level;
    }
    if (sinceSpike >= quietRows
        && isSpike()
        && Math.abs(statistics.value(Chart.SCORE)) > SHARP_SCORE) {
      return limits.signals(Chart.SCORE) ? Chart.SCORE : Chart.LEVEL;
    }
    boolean newNoise = limits.signals(Chart.NOISE) && !noiseSignalled && age >= quietRows;
    return newNoise && !noisy && diagnosis.isLasting() ? Chart.NOISE : null;
  }

  /** Opens an event at the row that was just judged, given the errors' usual range before it. */
  void begin(long row, Chart trigger, double usualRange) {

    returned = open && isShifted() && isBack();
    if (open) {
      // The new event is measured from where the last one has left the series.
      diagnosis.keep(sinceJump + 2);
      if (isShifted()) {
        statistics.recentre(diagnosis.shiftedLevel(), NEW_NORMAL_ROWS);
      }
    }
    open = true;
    start = row;
    age = 0;
    sinceJump = 0;
    sinceSpike = 0;
    drifting = false;
    accepted = statistics.level();
    noiseSignalled = limits.signals(Chart.NOISE);
    noiseWasOdd = false;
    sign = trigger.hasDirection() ? Math.signum(statistics.value(trigger)) : 0;
    extend(row);
    // A level that leaves what its inputs explain without a jump has most often a new gain.
    boolean gradual = regression != null && trigger.isOfLevel() && !isJump();
    diagnosis.begin(
        gradual ? Kind.DYNAMICS_CHANGE : trigger.suggests, statistics, changes.last(), usualRange);
  }

  /** Whether the row is rare beside the new level, or most of the way back to the old. */
  private boolean leavesShiftedLevel() {
    double departure = statistics.level() - diagnosis.shiftedLevel();
    return (isBack() && !returned) || limits.isRareLevel(departure, statistics);
  }

  private boolean isBack() {
    return Math.abs(diagnosis.size()) > JUMP_SCORE * statistics.usualRange()
        && (statistics.level() - diagnosis.shiftedLevel()) / diagnosis.size() < -0.5;
  }

  private boolean isNoisy() {
    return diagnosis.kind() == Kind.NOISE_CHANGE || diagnosis.kind() == Kind.DYNAMICS_CHANGE;
  }

  private boolean isSpike() {
    return limits.signals(Chart.SCORE) || limits.signals(Chart.LEVEL);
  }

  private boolean isJump() {
    return Math.abs(statistics.value(Chart.SCORE)) > JUMP_SCORE;
  }

  void extend(long row) {
    end = row;
    sinceUnusual = 0;
  }

  /** Takes a row of an open event that is no news. */
  void next(long row) {
    boolean studied = isUnderStudy();
    boolean unstuck = diagnosis.kind() == Kind.STUCK_VALUE && sinceUnusual == 0;
    boolean jump = unstuck || isJump();
    age++;
    sinceUnusual++;
    sinceJump = jump ? 0 : sinceJump + 1;
    sinceSpike = unstuck || isSpike() ? 0 : sinceSpike + 1;
    noiseSignalled |= limits.signals(Chart.NOISE);
    noiseWasOdd |=
        Math.max(limits.margin(Chart.NOISE), limits.margin(Chart.ROUGHNESS)) > -ODD_NOISE;
    // A leap to one exact value needs only three rows, in a column that seldom repeats itself.
    boolean leapt =
        age == 2 && changes.repeats() == 2 && Double.isFinite(limits.margin(Chart.RUN_LENGTH));
    if (leapt || limits.signals(Chart.RUN_LENGTH)) {
      diagnosis.stuckAt(changes.last());
      statistics.forgetMeans();
      extend(row);
    } else if (diagnosis.kind() != Kind.STUCK_VALUE) {
      if (studied) {
        diagnosis.next((int) age, statistics, noiseWasOdd);
      }
      follow(row);
    }
    boolean slow =
        diagnosis.isLasting() && (isUnderStudy() || diagnosis.kind() != Kind.LEVEL_SHIFT);
    if (sinceUnusual >= (slow ? studyRows : quietRows)) {
      close();
    }
  }

  /** Takes a row that cannot be judged. An event does not outlast many of them. */
  void skip() {
    if (open && ++sinceUnusual >= studyRows) {
      close();
    }
  }

  private void follow(long row) {
    boolean spike = diagnosis.kind() == Kind.SPIKE;
    // Where the errors have grown, the next large one may be long in coming.
    double slack = isNoisy() && diagnosis.isLasting() ? ODD_NOISE : HYSTERESIS;
    boolean hovering = limits.hovers(slack * quietRows / QUIET_ROWS);
    if (drifting || (spike ? isSpike() : hovering)) {
      extend(row);
    } else if (hovering) {
      // The means still remember the spike, which is over.
      sinceUnusual = 0;
    }
    if (age % studyRows == 0) {
      accept();
    }
  }

  /** Makes the change the new normal; again and again, while the event lasts. */
  private void accept() {
    Kind kind = diagnosis.kind();
    double level = diagnosis.recentLevel(Math.min(NEW_NORMAL_ROWS, studyRows));
    boolean advanced =
        (level - accepted) * Math.signum(diagnosis.size()) > statistics.usualRange() / 2;
    drifting = kind == Kind.DRIFT && advanced && (drifting || age == studyRows);
    accepted = level;
    statistics.loosenNoise(NEW_NORMAL_ROWS);
    // The regression forgets nothing, so it would creep towards the new plant for ever.
    boolean changed = kind != Kind.SPIKE && kind != Kind.NOISE_CHANGE && !drifting;
    if (regression != null && changed && sinceUnusual < studyRows) {
      regression.restart();
      statistics.recentre(0, 0);
      diagnosis.keep(0);
    } else if (kind != Kind.NOISE_CHANGE) {
      statistics.recentre(level, NEW_NORMAL_ROWS);
    }
  }

  void close() {
    if (open) {
      diagnosis.keep(sinceJump);
    }
    open = false;
  }

  long start() {
    return start;
  }

  /**
   * At the event's first row: notes the signal that moved first, and whether the monitor speaks for
   * it. A stuck value may lie within the healthy range, where the monitor cannot see it.
   */
  void place(int movedFirst, MonitorState monitor) {
    firstMover = movedFirst;
    boolean monitored = !Double.isNaN(monitor.score) && diagnosis.kind() != Kind.STUCK_VALUE;
    subsumed = monitored || monitor.fault != null;
  }

  int firstMover() {
    return firstMover;
  }

  void describe(EventState state) {
    state.subsumed = subsumed;
    state.open = open;
    state.kind = diagnosis.kind();
    state.start = start;
    state.end = end;
    state.size = diagnosis.size();
  }

  void exchange(StateExchange state, int signals) {
    open = state.flag("open", open);
    start = state.count("start", start);
    end = state.count("end", end);
    firstMover = (int) state.count("firstMover", firstMover, signals - 1L);
    subsumed = state.flag("subsumed", subsumed);
    sign = state.number("sign", sign);
    age = state.count("age", age);
    sinceUnusual = state.count("sinceUnusual", sinceUnusual);
    sinceJump = state.count("sinceJump", sinceJump);
    sinceSpike = state.count("sinceSpike", sinceSpike);
    noiseSignalled = state.flag("noiseSignalled", noiseSignalled);
    noiseWasOdd = state.flag("noiseWasOdd", noiseWasOdd);
    accepted = state.number("accepted", accepted);
    drifting = state.flag("drifting", drifting);
    returned = state.flag("returned", returned);
    diagnosis.exchange(state);
  }
}
