package org.plr.knime.core.basis;

import java.util.List;

/** Estimates poles from a training series, in one pass and bounded memory. Not thread-safe. */
@SuppressWarnings("DoNotCallSuggester")
public final class PoleEstimator {
  /** The drive channel that is to carry the column's own dynamics. */
  public enum Channel {
    /** The column's past values. The better choice for forecasting. */
    PAST,
    /** Its innovations, as in the paper. These poles are the series' own decays and cycles. */
    INNOVATIONS
  }

  /**
   * Starts with no rows.
   *
   * @param column the name of the series, for messages
   * @param inputs the names of the measured inputs, often none
   * @param inputDelay the first lag at which the inputs act
   */
  public PoleEstimator(String column, List<String> inputs, int inputDelay) {}

  /** Takes the next row: the column's value and one for each input. NaN is a missing value. */
  public void add(double value, double... inputs) {
    throw new UnsupportedOperationException();
  }

  /** The poles for that channel, and those for the inputs that go with them. */
  public PoleEstimate estimate(Channel channel) {
    throw new UnsupportedOperationException();
  }
}
