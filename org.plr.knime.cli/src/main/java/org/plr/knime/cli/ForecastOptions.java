package org.plr.knime.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.FutureReader;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import picocli.CommandLine.Option;

/** The options that say how far to forecast, and with which inputs. */
final class ForecastOptions {
  static final String HEADING = "%nForecast:%n";

  @Option(
      names = "--horizon",
      paramLabel = "N",
      description =
          "Rows to forecast (default: as many as --future-inputs has, or else "
              + TableModel.DEFAULT_HORIZON
              + ").")
  private @Nullable Integer horizon;

  @Option(
      names = "--future-inputs",
      paramLabel = "FILE",
      description =
          "The inputs of the coming rows, with any group columns; matched by stamp if it has the time column.")
  private @Nullable Path futureInputs;

  @Option(
      names = "--level",
      paramLabel = "SHARE",
      split = ",",
      description =
          "Add an interval of this coverage to the forecast, such as 0.8; may be repeated.")
  private List<Double> levels = new ArrayList<>();

  /** What to forecast. */
  record Request(int horizon, FutureInputs inputs, List<Double> levels) {}

  boolean isGiven() {
    return horizon != null || futureInputs != null || !levels.isEmpty();
  }

  Request read(TableSettings settings, Inputs files) {
    if (horizon != null) {
      Limit.HORIZON.check(horizon);
    }
    // Refuses a bad level before any row is read.
    Output.forecastColumns(settings, levels);
    FutureInputs inputs = new FutureInputs();
    if (futureInputs == null) {
      return new Request(horizon == null ? TableModel.DEFAULT_HORIZON : horizon, inputs, levels);
    }
    List<String> names = settings.model().inputs();
    if (names.isEmpty()) {
      throw new InvalidInputException("The model has no inputs; leave --future-inputs out.");
    }
    try (InputTable table =
        files.sideTable(futureInputs, names, settings.group().stream().toList())) {
      int group = settings.group().map(table::indexOf).orElse(-1);
      for (InputTable.Row row = table.next(); row != null; row = table.next()) {
        inputs.add(group < 0 ? "" : row.groupAt(group), row.numbers);
      }
    }
    return new Request(horizon == null ? inputs.steps() : horizon, inputs, levels);
  }

  /**
   * Reads the future inputs now, so that a fault shows before a long run, and matches them later.
   */
  Function<TableModel, Request> prepare(TableSettings settings, Inputs files) {
    Integer given = horizon == null ? null : Limit.HORIZON.check(horizon);
    // Refuses a bad level before any row is read.
    Output.forecastColumns(settings, levels);
    if (futureInputs == null) {
      return model ->
          new Request(
              given == null ? TableModel.DEFAULT_HORIZON : given, new FutureInputs(), levels);
    }
    if (settings.model().inputs().isEmpty()) {
      throw new InvalidInputException("The model has no inputs; leave --future-inputs out.");
    }
    FutureReader reader = FutureFile.read(files, futureInputs, settings);
    return model -> {
      FutureInputs inputs = reader.matchedTo(model);
      return new Request(given == null ? inputs.steps() : given, inputs, levels);
    };
  }
}
