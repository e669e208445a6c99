package org.plr.knime.core.model.internal.row;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.alarm.Alarms;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.monitor.Monitor;
import org.plr.knime.core.model.internal.signal.Bounds;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * Predicts one row ahead and learns: first the warm-up, and then a {@link Stepper}. The alarms
 * watch what comes of it.
 */
public final class Learner {
  private final Blueprint blueprint;
  private final SignalCheck signalCheck;
  private final Bounds bounds;
  private final WarmUp warmUp;
  private final Scales scales;
  private final UnusualDays days;
  private final Alarms alarms;
  private final @Nullable Monitor monitor;
  private @Nullable Stepper stepper;
  private boolean learning = true;
  private long rows;

  public Learner(Blueprint blueprint) {
    Settings settings = blueprint.settings();
    this.blueprint = blueprint;
    signalCheck = new SignalCheck(settings);
    bounds = new Bounds(settings, blueprint.format());
    warmUp = new WarmUp(settings, bounds, blueprint.quantile());
    scales = new Scales(Signals.count(settings), settings.raw());
    days = new UnusualDays(settings);
    alarms = new Alarms(settings);
    monitor = settings.columns().size() > 1 ? new Monitor(settings) : null;
    stepper = settings.raw() ? newStepper() : null;
  }

  /** Takes a row, which may be the first of a new run, with its local time in seconds or NaN. */
  public void next(double[] row, double time, boolean firstOfRun, Outcome outcome) {
    outcome.row = ++rows;
    days.next(time, outcome);
    if (learning) {
      signalCheck.observe(row);
    }
    if (stepper != null) {
      step(stepper, row, time, firstOfRun, outcome);
    } else {
      warmUp.next(row, firstOfRun, outcome);
      if (warmUp.isComplete()) {
        started();
      }
    }
    bounds.observe(row);

    if (monitor != null) {
      monitor.next(row, firstOfRun, outcome);
    }
    alarms.next(row, firstOfRun, outcome);
  }

  private static void step(
      Stepper stepper, double[] row, double time, boolean firstOfRun, Outcome outcome) {
    if (firstOfRun) {
      stepper.startRun(row);
    }
    stepper.next(row, time, outcome);
  }

  /** Follows each row that is learnt, once the history has it. */
  public void review(History history) {
    if (stepper != null) {
      stepper.review(history);
    }
    alarms.review(history);
    if (monitor != null) {
      monitor.review(history);
    }
  }

  public SignalCheck signalCheck() {
    return signalCheck;
  }

  /** An independent copy of the stepper, for use up. A warm-up that is still on ends in it. */
  public Stepper spareStepper() {
    Learner copy = new Learner(blueprint);
    StateExchange.restore(StateExchange.save(this::exchangeModel), copy::exchangeModel);
    return copy.started();
  }

  /** An independent copy that predicts and raises alarms, but whose filters learn no more. */
  public Learner scorer() {
    Learner copy = new Learner(blueprint);
    StateExchange.restore(StateExchange.save(this::exchange), copy::exchange);
    copy.started().stopLearning();
    copy.learning = false;
    if (copy.monitor != null) {
      copy.monitor.stopLearning();
    }
    return copy;
  }

  public void exchange(StateExchange state) {
    exchangeModel(state);
    // The series stores the same count under the same name.
    rows = state.count("rows", rows);
    // Earlier releases lack some of these parts, which then start afresh.
    if (state.has("days.step")) {
      days.exchange(state.part("days"));
    }
    if (state.has("alarms.column0.event.open")) {
      alarms.exchange(state.part("alarms"));
    }
    if (monitor != null && state.has("monitor.fittedRows")) {
      monitor.exchange(state.part("monitor"));
    } else if (monitor != null) {
      monitor.awaitHistory();
    }
  }

  private void exchangeModel(StateExchange state) {
    signalCheck.exchange(state.part("census"));
    bounds.exchange(state);
    if (state.flag("started", stepper != null)) {
      scales.exchange(state.part("scales"));
      stepper = stepper != null ? stepper : newStepper();
      stepper.exchange(state);
    } else {
      warmUp.exchange(state.part("warmUp"));
    }
  }

  /** Ends the warm-up if it is still on: fixes the units and learns from the rows that it held. */
  private Stepper started() {
    if (stepper == null) {
      Settings settings = blueprint.settings();
      for (int signal = 0; signal < Signals.count(settings); signal++) {
        scales.setUnit(signal, warmUp.typicalChange(signal));
      }
      stepper = newStepper();
      Outcome unused = new Outcome(settings.columns().size());
      List<double[]> held = warmUp.rows();
      for (int row = 0; row < held.size(); row++) {
        step(stepper, held.get(row), Double.NaN, warmUp.startsRun(row), unused);
      }
      held.clear();
    }
    return stepper;
  }

  private Stepper newStepper() {
    return new Stepper(blueprint, scales, signalCheck, bounds);
  }
}
