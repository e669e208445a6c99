package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.table.internal.output.Levels;
import org.plr.knime.core.table.internal.support.Header;
import org.plr.knime.core.table.internal.support.Words;

/** The result tables of a model, and their columns. {@link TableModel} gives their rows. */
public enum Output {
  IMPULSE_RESPONSE,
  STEP_RESPONSE,
  FREQUENCY_RESPONSE,
  FORECAST,
  COEFFICIENTS,
  COMPONENTS,
  DIAGNOSTICS,
  /** Its rows come from {@link RunResult#snapshotTable}. */
  RESPONSE_SNAPSHOTS,
  BACKTEST,
  /** Its rows come from {@link RunResult#eventTable}. */
  EVENTS,
  RESPONSE_SUMMARY,
  REDUCED_MODEL,
  /** Its rows come from {@link SimulationResult#fits}. */
  FIT,
  CURVES,
  STRUCTURES;

  /** A name for files, such as {@code impulse-response}. */
  public String id() {
    return Words.of(this);
  }

  /** What must be worked out for this table: see {@link TableRun#only}. */
  public Set<Topic> topics() {
    return switch (this) {
      case FORECAST, BACKTEST -> Set.of(Topic.FORECASTS);
      case COEFFICIENTS, COMPONENTS, EVENTS -> Set.of(Topic.PREDICTIONS);
      case DIAGNOSTICS, RESPONSE_SNAPSHOTS -> Set.of(Topic.PREDICTIONS, Topic.RESPONSES);
      default -> Set.of(Topic.RESPONSES);
    };
  }

  /** The columns; the first are the {@link TableSettings#keyColumns}. */
  public List<Column> columns(TableSettings settings) {
    List<Column> columns = new ArrayList<>(ownColumns());
    settings.time().ifPresent(time -> columns.addAll(columnsInTimeUnit()));
    Set<String> taken = new HashSet<>();
    columns.forEach(column -> taken.add(column.name()));
    if (this == FORECAST || this == RESPONSE_SNAPSHOTS) {
      settings.time().ifPresent(time -> columns.add(1, Header.uniqueIn(time.column(), taken)));
    }
    if (this == EVENTS && settings.time().isPresent()) {
      for (String name : List.of("start_time", "end_time")) {
        taken.add(name);
        columns.add(new Column(name, settings.time().get().column().type()));
      }
    }
    if (this == EVENTS && settings.model().columns().size() > 1) {
      taken.add("cause");
      columns.add(new Column("cause", Column.Type.TEXT));
    }
    columns.addAll(
        0, settings.keyColumns().stream().map(key -> Header.uniqueIn(key, taken)).toList());
    return List.copyOf(columns);
  }

  /**
   * Those of {@link #FORECAST}, and then such as lower_80 and upper_80 for each further level.
   * Refuses a level that is not a share between 0 and 1.
   */
  public static List<Column> forecastColumns(TableSettings settings, List<Double> levels) {
    return forecastColumns(settings, levels, false);
  }

  /** The same, and then the sum up to each step and its interval, if wanted. */
  public static List<Column> forecastColumns(
      TableSettings settings, List<Double> levels, boolean totals) {
    return Levels.appendedTo(FORECAST.columns(settings), levels, totals);
  }

  private List<Column> columnsInTimeUnit() {
    Header header = new Header().text("time_unit");
    return switch (this) {
      case IMPULSE_RESPONSE, STEP_RESPONSE -> header.number("lag_in_unit").columns();
      case FREQUENCY_RESPONSE -> header.number("period_in_unit").columns();
      case RESPONSE_SUMMARY ->
          header
              .number("dead_time_in_unit", "time_constant_in_unit", "settling_time_in_unit")
              .number("period_in_unit", "slope_per_unit")
              .columns();
      default -> List.of();
    };
  }

  private List<Column> ownColumns() {
    Header header = new Header();
    switch (this) {
      case IMPULSE_RESPONSE, STEP_RESPONSE ->
          header.text("source", "target").integer("lag").number("response", "lower", "upper");
      case FREQUENCY_RESPONSE ->
          header
              .text("source", "target")
              .number("frequency", "period", "gain", "lower", "upper", "phase");
      case FORECAST -> header.integer("step").text("column").number("forecast", "lower", "upper");
      case BACKTEST ->
          header
              .integer("step")
              .text("column")
              .integer("origins")
              .number("mae", "rmse", "coverage", "naive_mae", "seasonal_naive_mae");
      case COEFFICIENTS ->
          header
              .text("component", "target", "source", "channel")
              .integer("index")
              .number("pole_real", "pole_imaginary", "real", "imaginary");
      case COMPONENTS ->
          header
              .text("column", "component")
              .number("weight")
              .text("baseline", "poles", "past_poles", "input_poles")
              .number("forgetting");
      case DIAGNOSTICS ->
          header
              .text("column")
              .integer("rows", "scored_rows", "anomalies")
              .number("rmse", "mae", "skill", "ljung_box", "ljung_box_p_value")
              .flag("stable", "invertible");
      case EVENTS ->
          header
              .integer("start", "end")
              .text("column", "kind")
              .number("size")
              .text("moved_first")
              .flag("open");
      case RESPONSE_SUMMARY ->
          header
              .text("source", "target")
              .number("gain", "gain_lower", "gain_upper")
              .number("dead_time", "time_constant", "settling_time", "overshoot", "period")
              .text("kind")
              .number("slope", "slope_lower", "slope_upper")
              .text("description");
      case REDUCED_MODEL ->
          header
              .text("source", "target")
              .integer("order", "delay")
              .number("error")
              .text("poles", "zeros", "a", "b", "c")
              .number("d")
              .flag("integrating");
      case CURVES ->
          header
              .text("source", "target")
              .number("value", "effect", "effect_lower", "effect_upper")
              .number("gain", "gain_lower", "gain_upper");
      case STRUCTURES ->
          header
              .text("source", "target")
              .integer("order", "zeros")
              .number("dead_time", "fit", "held_out_fit")
              .flag("searched", "chosen");
      case FIT -> header.text("column").integer("rows").number("fit", "rmse");
      case RESPONSE_SNAPSHOTS ->
          header
              .integer("row")
              .text("source", "target")
              .integer("lag")
              .number("response", "lower", "upper");
    }
    return header.columns();
  }
}
