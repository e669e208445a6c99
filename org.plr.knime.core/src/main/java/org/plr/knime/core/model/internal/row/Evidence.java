package org.plr.knime.core.model.internal.row;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.History;

/**
 * What is known of a series at its last row, for all that reports on it. Each part is worked out
 * when it is first asked for. Good until the next row.
 */
public final class Evidence {
  private final Blueprint blueprint;
  private final long rows;
  private final History history;
  private final Supplier<Learner> learner;
  private @Nullable Frozen frozen;

  private record Frozen(Stepper stepper, Fit fit) {}

  public Evidence(Blueprint blueprint, long rows, History history, Supplier<Learner> learner) {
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

  /** The live learner, to be read only. A compacted series has to learn its rows again for it. */
  public Learner learner() {
    return learner.get();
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
