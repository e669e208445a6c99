package org.plr.knime.core.table;

import java.util.List;
import java.util.Map;
import org.plr.knime.core.model.SeriesModel;

/** The models of a table's series, with their place in time. Immutable and thread-safe. */
@SuppressWarnings("DoNotCallSuggester")
public final class TableModel {
  /** The length of a response unless the user says otherwise. */
  public static final int DEFAULT_LAGS = 50;

  /** The number of frequencies unless the user says otherwise. */
  public static final int DEFAULT_FREQUENCIES = 256;

  TableModel() {}

  public TableSettings settings() {
    throw new UnsupportedOperationException();
  }

  /** In order of first appearance. "" is the missing group, and the only one without groups. */
  public List<String> groups() {
    throw new UnsupportedOperationException();
  }

  /** The rows that all series have seen. */
  public long rows() {
    throw new UnsupportedOperationException();
  }

  /** A copy of a group's model. Refuses an unknown group. */
  public SeriesModel series(String group) {
    throw new UnsupportedOperationException();
  }

  /** Where a group's coming rows lie on the axis of its {@link Trace}. */
  public double[] futurePositions(String group, int horizon) {
    throw new UnsupportedOperationException();
  }

  /** {@link Output#IMPULSE_RESPONSE}, for lags 0 to {@code lags}. */
  public Table impulseResponse(int lags) {
    throw new UnsupportedOperationException();
  }

  /** {@link Output#STEP_RESPONSE}, for lags 0 to {@code lags}. */
  public Table stepResponse(int lags) {
    throw new UnsupportedOperationException();
  }

  /** {@link Output#FREQUENCY_RESPONSE}. */
  public Table frequencyResponse(int frequencies) {
    throw new UnsupportedOperationException();
  }

  /** {@link Output#FORECAST}. Where future inputs are absent it holds the last ones, and warns. */
  public Table forecast(int horizon, FutureInputs inputs) {
    throw new UnsupportedOperationException();
  }

  /** {@link Output#COEFFICIENTS}. */
  public Table coefficients() {
    throw new UnsupportedOperationException();
  }

  /** {@link Output#COMPONENTS}. */
  public Table components() {
    throw new UnsupportedOperationException();
  }

  /** {@link Output#DIAGNOSTICS}. */
  public Table diagnostics() {
    throw new UnsupportedOperationException();
  }

  /**
   * The diagnostics over all groups by name, such as {@code rmse}, for flow variables. Each is a
   * Long, a finite Double or a Boolean; one that is undefined is left out.
   */
  public Map<String, Object> diagnosticValues() {
    throw new UnsupportedOperationException();
  }
}
