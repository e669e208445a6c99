package org.plr.knime.core.model.internal.signal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Fault;

/** What one row says of all columns together. It is written anew for each row. */
public final class MonitorState {
  /** NaN where the row cannot be judged. */
  public double score = Double.NaN;

  public boolean faulty;

  /** Empty unless the row is faulty. */
  public List<String> causes = List.of();

  /** The fault that is open at this row, or closes with it. */
  public @Nullable Fault fault;

  void copyFrom(MonitorState other) {
    score = other.score;
    faulty = other.faulty;
    causes = other.causes;
    fault = other.fault;
  }
}
