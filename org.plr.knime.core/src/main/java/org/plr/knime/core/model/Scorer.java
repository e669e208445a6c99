package org.plr.knime.core.model;

/** Predicts rows one after another with a model that stays as it was. Not thread-safe. */
public interface Scorer {
  /** As {@link SeriesModel#next}, without the learning. */
  Prediction next(double... row);

  /** As {@link SeriesModel#startExperiment}. The rows of all runs are counted together. */
  default void startExperiment() {}
}
