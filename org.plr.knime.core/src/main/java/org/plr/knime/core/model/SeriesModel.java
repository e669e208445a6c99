package org.plr.knime.core.model;

import java.util.List;
import org.plr.knime.core.internal.StateExchange;

/** The model of one series, which learns row by row in constant memory. Not thread-safe. */
public final class SeriesModel {
  private final Settings settings;

  public SeriesModel(Settings settings) {
    this.settings = settings;
  }

  public Settings settings() {
    return settings;
  }

  /** A generous estimate of the heap that one model with these settings takes, in bytes. */
  public static long heapBytes(Settings settings) {
    throw new UnsupportedOperationException();
  }

  /**
   * Predicts a row from the earlier ones, then learns from it.
   *
   * @param row the columns and then the inputs, in the settings' order. A value that is not finite
   *     is missing: a column is predicted through, and an input keeps its last value.
   */
  public Prediction next(double... row) {
    throw new UnsupportedOperationException();
  }

  /** The number of rows given so far. */
  public long rows() {
    throw new UnsupportedOperationException();
  }

  /** An independent copy that goes on learning. */
  public SeriesModel copy() {
    throw new UnsupportedOperationException();
  }

  /** A copy that predicts and scores the rows that follow, and learns nothing from them. */
  public Scorer scorer() {
    throw new UnsupportedOperationException();
  }

  /**
   * Forecasts each column that has had a value.
   *
   * @param futureInputs the inputs of the coming rows. Where a row is absent or a value is not
   *     finite, the input keeps its last value.
   */
  public List<Forecast> forecast(int horizon, List<double[]> futureInputs) {
    throw new UnsupportedOperationException();
  }

  /** Lags 0 to {@code lags} for each source (columns, then inputs) and each target. */
  public List<Response> impulseResponses(int lags) {
    throw new UnsupportedOperationException();
  }

  /** The running sums of the impulse responses. */
  public List<Response> stepResponses(int lags) {
    throw new UnsupportedOperationException();
  }

  /** The responses at {@code points} evenly spaced frequencies, up to half a cycle a row. */
  public List<FrequencyResponse> frequencyResponses(int points) {
    throw new UnsupportedOperationException();
  }

  /** What predicts each column now, heaviest first. */
  public List<Component> components() {
    throw new UnsupportedOperationException();
  }

  public List<Coefficient> coefficients() {
    throw new UnsupportedOperationException();
  }

  public List<Diagnostics> diagnostics() {
    throw new UnsupportedOperationException();
  }

  public List<Warning> warnings() {
    throw new UnsupportedOperationException();
  }

  /** Saves or restores the whole state, exactly. For this library's own use. */
  public void exchange(StateExchange state) {
    throw new UnsupportedOperationException();
  }
}
