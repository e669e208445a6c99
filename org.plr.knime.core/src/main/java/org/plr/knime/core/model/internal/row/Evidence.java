package org.plr.knime.core.model.internal.row;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.screening.Screening;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * What is known of a series at its last row, for all that reports on it. Each part is worked out
 * when it is first asked for. Good until the next row.
 */
public final class Evidence {
  private final Blueprint blueprint;
  private final long rows;
  private final History history;
  private final Timeline timeline;
  private @Nullable Learner learner;
  private @Nullable Frozen frozen;
  private @Nullable Screening clean;

  private record Frozen(Stepper stepper, Fit fit) {}

  /** Without a learner, the history must hold all rows. */
  public Evidence(
      Blueprint blueprint,
      long rows,
      History history,
      @Nullable Learner learner,
      Timeline timeline) {
    this.timeline = timeline;
    this.blueprint = blueprint;
    this.rows = rows;
    this.history = history;
    this.learner = learner;
  }

  public Settings settings() {
    return blueprint.settings();
  }

  public Format format() {
    return blueprint.format();
  }

  /** All rows that the series has had, of which the history holds the last. */
  public long rows() {
    return rows;
  }

  public History history() {
    return history;
  }

  /** The kept rows without outages and codes for "missing". */
  public Screening clean() {
    if (clean == null) {
      clean = new Screening(settings(), history);
    }
    return clean;
  }

  /** A signal's kept rows, with outages and codes for "missing" as NaN. Do not change it. */
  public double[] cleanSignal(int signal) {
    return clean().signal(signal);
  }

  /** The live learner, to be read only. A compacted series has to learn its rows again for it. */
  public Learner learner() {
    if (learner == null) {
      learner = relearn(blueprint, history);
    }
    return learner;
  }

  /** A new learner that has seen the rows of a history. */
  public static Learner relearn(Blueprint blueprint, History history) {
    Learner learner = new Learner(blueprint);
    Outcome unused = new Outcome(blueprint.settings().columns().size());
    double[] row = new double[Signals.count(blueprint.settings())];
    History seen = history.upTo(0);
    for (int kept = 0; kept < history.size(); kept++) {
      learner.next(history.row(kept, row), history.time(kept), history.startsRun(kept), unused);
      seen.add(row, history.time(kept), history.startsRun(kept));
      learner.review(seen);
    }
    return learner;
  }

  /** When the kept rows, and those to come, fall on the calendar. */
  public Timeline timeline() {
    return timeline;
  }

  /** The evidence of a series that had only the first so many of the kept rows. */
  public Evidence upTo(int keptRows) {
    return new Evidence(blueprint, keptRows, history.upTo(keptRows), null, timeline);
  }

  /** The one-step predictor as a linear system. */
  public Fit fit() {
    return frozen().fit();
  }

  /** The stepper behind {@link #fit}, to be read only. */
  public Stepper stepper() {
    return frozen().stepper();
  }

  private Frozen frozen() {
    if (frozen == null) {
      Stepper spent = learner().spareStepper();
      frozen = new Frozen(spent, spent.freeze());
    }
    return frozen;
  }
}
