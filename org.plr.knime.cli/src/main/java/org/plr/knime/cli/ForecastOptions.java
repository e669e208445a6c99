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
import org.plr.knime.core.table.Table;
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

  @Option(
      names = "--totals",
      description = "Add the sum of the forecast up to each step, with its interval.")
  private boolean totals;

  /** What to forecast. */
  record Request(int horizon, FutureInputs inputs, List<Double> levels, boolean totals) {
    Table table(TableModel model) {
      return model.forecast(horizon, inputs, levels, totals);
    }
  }

  boolean isGiven() {
    return horizon != null || futureInputs != null || !levels.isEmpty() || totals;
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
              given == null ? TableModel.DEFAULT_HORIZON : given,
              new FutureInputs(),
              levels,
              totals);
    }
    if (settings.model().inputs().isEmpty()) {
      throw new InvalidInputException("The model has no inputs; leave --future-inputs out.");
    }
    FutureReader reader = FutureFile.read(files, futureInputs, settings);
    return model -> {
      FutureInputs inputs = reader.matchedTo(model);
      return new Request(given == null ? inputs.steps() : given, inputs, levels, totals);
    };
  }
}
