package org.plr.knime.core.model.internal.row;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.guard.Census;
import org.plr.knime.core.model.internal.guard.WarmUp;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Quantile;
import org.plr.knime.core.model.internal.signal.Scales;
import org.plr.knime.core.model.internal.signal.Signals;

/** Predicts one row ahead and learns: first the warm-up, and then a {@link Stepper}. */
public final class Learner {
  private final Blueprint blueprint;
  private final Census census;
  private final WarmUp warmUp;
  private final Scales scales;
  private final Quantile quantile;
  private @Nullable Stepper stepper;

  public Learner(Blueprint blueprint) {
    Settings settings = blueprint.settings();
    this.blueprint = blueprint;
    census = new Census(settings);
    warmUp = new WarmUp(Signals.count(settings));
    scales = new Scales(Signals.count(settings), settings.raw());
    quantile = new Quantile(settings.confidence());
    stepper = settings.raw() ? new Stepper(blueprint, scales, census) : null;
  }

  /** Takes a row, which may be the first of a new run of the plant. */
  public void next(double[] row, boolean firstOfRun, Outcome outcome) {
    census.observe(row);
    if (stepper != null) {
      stepper.next(row, outcome);
    } else {
      warmUp.next(row, outcome, quantile);
      if (warmUp.isComplete()) {
        started();
      }
    }
  }

  public Census census() {
    return census;
  }

  /** An independent copy of the stepper, for use up. A warm-up that is still on ends in it. */
  public Stepper spareStepper() {
    Learner copy = new Learner(blueprint);
    StateExchange.restore(StateExchange.save(this::exchange), copy::exchange);
    return copy.started();
  }

  public void exchange(StateExchange state) {
    census.exchange(state.part("census"));
    if (state.flag("started", stepper != null)) {
      scales.exchange(state.part("scales"));
      stepper = stepper != null ? stepper : new Stepper(blueprint, scales, census);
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
      Stepper fresh = new Stepper(blueprint, scales, census);
      Outcome unused = new Outcome(settings.columns().size());
      warmUp.rows().forEach(row -> fresh.next(row, unused));
      warmUp.rows().clear();
      stepper = fresh;
    }
    return stepper;
  }
}
