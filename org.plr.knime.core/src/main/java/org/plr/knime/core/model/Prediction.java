package org.plr.knime.core.model;

import java.util.List;
import java.util.Optional;
import org.plr.knime.core.model.internal.signal.EventState;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * What a model says about one row, for each column by its index in the settings. The model reuses
 * this object, so read it before giving the next row, or keep a {@link #copy}.
 */
public final class Prediction {
  private final Settings settings;
  private final Outcome outcome;

  /** One column's findings, which later rows do not change. Each is as its method describes. */
  public record Column(
      double predicted,
      double lower,
      double upper,
      double innovation,
      double score,
      boolean anomaly,
      boolean alarm,
      Optional<Event> event) {}

  Prediction(Settings settings, Outcome outcome) {
    this.settings = settings;
    this.outcome = outcome;
  }

  /** The same findings in an object that later rows do not change. */
  public Prediction copy() {
    return new Prediction(settings, outcome.copy());
  }

  /** Looks a column up by its name, or refuses one that the model does not predict. */
  public Column column(String name) {
    int at = Signals.indexOfColumn(settings, name);
    return new Column(
        predicted(at),
        lower(at),
        upper(at),
        innovation(at),
        score(at),
        anomaly(at),
        alarm(at),
        event(at));
  }

  /**
   * False while no earlier row has had a value in the column, and in the first row of a new
   * experiment; its numbers are then NaN. The bounds and the score are NaN until the column has
   * changed.
   */
  public boolean hasPrediction(int column) {
    return !Double.isNaN(predicted(column));
  }

  /**
   * False where the row's value or its prediction is missing; its innovation and score are then
   * NaN.
   */
  public boolean hasInnovation(int column) {
    return !Double.isNaN(innovation(column));
  }

  public double predicted(int column) {
    return outcome.predicted(column);
  }

  /** The value minus the prediction. */
  public double innovation(int column) {
    return outcome.innovation(column);
  }

  public double lower(int column) {
    return outcome.lower(column);
  }

  public double upper(int column) {
    return outcome.upper(column);
  }

  /** The innovation in standard deviations. */
  public double score(int column) {
    return outcome.score(column);
  }

  public boolean anomaly(int column) {
    return outcome.anomaly(column);
  }

  /** Whether an event starts at this row. Unlike an anomaly, an event raises one alarm. */
  public boolean alarm(int column) {
    return outcome.event(column).startsHere();
  }

  /** If this row is an unusual one of an event: what that event seems to be so far. */
  public Optional<Event.Kind> alarmKind(int column) {
    EventState state = outcome.event(column);
    return state.includesRow() ? Optional.of(state.kind) : Optional.empty();
  }

  /**
   * The event that is open at this row, or closes with it. An event also closes when the next one
   * of its column starts.
   */
  public Optional<Event> event(int column) {
    EventState state = outcome.event(column);
    return state.present ? Optional.of(state.event()) : Optional.empty();
  }

  /**
   * Whether the column's {@link #event} is one to report. Once jointly modelled columns have a
   * monitor score, their {@link #fault} speaks for all their events but stuck values outside it.
   */
  public boolean isEventReported(int column) {
    return outcome.event(column).present && !outcome.event(column).subsumed;
  }

  /**
   * How far all columns together are from their healthy behaviour, where 1 is the limit. NaN for a
   * model of one column, for a row without values, and until there are enough healthy rows.
   */
  public double monitorScore() {
    return outcome.monitor().score;
  }

  /** True from a row whose monitor score passes 1 until the columns are healthy again. */
  public boolean monitorFault() {
    return outcome.monitor().faulty;
  }

  /** The columns that contribute most to a faulty row, the largest first; else empty. */
  public List<String> monitorCauses() {
    return outcome.monitor().causes;
  }

  /** The fault that is open at this row, or closes with it. */
  public Optional<Fault> fault() {
    return Optional.ofNullable(outcome.monitor().fault);
  }

  /** Whether the model has seen too little yet to be trusted. Such rows are never flagged. */
  public boolean warmUp() {
    return outcome.warmUp;
  }

  /** Whether a filter diverged at this row and was started afresh. */
  public boolean restarted() {
    return outcome.restarted;
  }
}
