package org.plr.knime.nodes.predictor;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.PortObjectSpec;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.dialog.RowParameters;
import org.plr.knime.nodes.file.ModelFiles;
import org.plr.knime.nodes.lifecycle.Execution;
import org.plr.knime.nodes.lifecycle.PlrNodeModel;
import org.plr.knime.nodes.lifecycle.Ports;
import org.plr.knime.nodes.table.Tables;

/** Forecasts from a model, or scores rows with it. The model stays as it is. */
final class PredictorNodeModel extends PlrNodeModel<PredictorParameters> {
  static final int MODEL = 0;
  static final int TABLE = 1;

  PredictorNodeModel(PortsConfiguration ports) {
    super(ports, PredictorParameters.class);
  }

  @Override
  protected OptionalInt passedPort() {
    return scores() ? OptionalInt.of(TABLE) : OptionalInt.empty();
  }

  @Override
  protected List<PortObjectSpec> outputSpecs(Ports specs) {
    TableSettings model =
        ModelFiles.settings(specs, MODEL, parameters().modelFile).orElseThrow(ModelFiles::noModel);
    Optional<DataTableSpec> table = specs.optional(TABLE, DataTableSpec.class);
    if (scores()) {
      DataTableSpec rows =
          table.orElseThrow(() -> new InvalidInputException("Connect the table of rows to score."));
      return List.of(Tables.withResults(rows, scoringSettings(model, rows)));
    }
    if (table.isPresent() && hasInputs(model)) {
      new FutureColumns(model, table.get());
    }
    Limit.HORIZON.check(parameters().horizon);
    return List.of(Tables.spec(Output.FORECAST.columns(model)));
  }

  @Override
  protected void run(Execution execution) throws CanceledExecutionException {
    TableModel model =
        ModelFiles.model(execution.inputs(), MODEL, parameters().modelFile)
            .orElseThrow(ModelFiles::noModel);
    if (scores()) {
      TableSettings settings = scoringSettings(model.settings(), execution.spec(TABLE));
      TableRun run = TableRun.score(model, settings).threads(parameters().threads);
      RunResult result = execution.pass(TABLE, run, settings);
      execution.show(() -> Pages.scores(result));
    } else {
      forecast(model, execution);
    }
  }

  private void forecast(TableModel model, Execution execution) throws CanceledExecutionException {
    Optional<BufferedDataTable> table = execution.inputs().optional(TABLE, BufferedDataTable.class);
    boolean hasFuture = table.isPresent() && hasInputs(model.settings());
    if (table.isPresent() && !hasFuture) {
      execution.warn(
          List.of(
              "The model has no inputs, so the forecast does not use the table; to predict its"
                  + " rows, choose \"Score rows\"."));
    }
    FutureInputs future =
        hasFuture
            ? new FutureColumns(model.settings(), table.get().getSpec())
                .read(table.get(), execution.context().createSubProgress(0.2))
            : new FutureInputs();
    int horizon =
        hasFuture && parameters().horizonFromInputs ? future.steps() : parameters().horizon;
    if (hasFuture && horizon == 0) {
      throw new InvalidInputException("The table of future inputs has no rows.");
    }
    execution.output(0, "the forecast", model.forecast(horizon, future));
    execution.show(() -> Pages.forecast(model, horizon, future));
  }

  private TableSettings scoringSettings(TableSettings stored, DataTableSpec table) {
    return parameters().overrideRows
        ? parameters().rows.toSettings(stored.model(), table)
        : RowParameters.asStored(stored, stored.model(), table);
  }

  private boolean scores() {
    return parameters().task == PredictorParameters.Task.SCORE;
  }

  private static boolean hasInputs(TableSettings model) {
    return !model.model().inputs().isEmpty();
  }
}
