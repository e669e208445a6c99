package org.plr.knime.core.model;

/** Which error drives the innovation channels. */
public enum Feedback {
  /** The error that is left after learning from the row. It avoids bursts at the start. */
  RESIDUAL,
  /** The error of the prediction made before the row was seen. */
  PREDICTION_ERROR
}
