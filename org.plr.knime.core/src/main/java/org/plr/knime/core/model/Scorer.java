package org.plr.knime.core.model;

import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** Predicts rows one after another with a model that stays as it was. Not thread-safe. */
public interface Scorer {
  /** As {@link SeriesModel#next(double...)}, without the learning. */
  Prediction next(double... row);

  /** The same for a row whose time on the local clock is known, which the seasons then follow. */
  default Prediction next(@Nullable LocalDateTime time, double[] row) {
    return next(row);
  }

  /** As {@link SeriesModel#startExperiment}. The rows of all runs are counted together. */
  default void startExperiment() {}
}
