package org.plr.knime.core.model.internal.bank;

/**
 * Predicts scaled rows. Each row is announced, predicted and observed in that order. Signals are
 * the columns and then the inputs, already delayed.
 */
public interface RowPredictor {
  /** Takes the row's inputs. Returns whether a filter had diverged and was started afresh. */
  boolean announce(double[] signals);

  /** Writes the prediction of each column. */
  void predict(double[] predictions);

  /** Takes the row's columns and their prediction errors; a missing one is its prediction. */
  void observe(double[] signals, double[] errors);
}
