package org.plr.knime.nodes.predictor;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.PortObjectSpec;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.Simulation;
import org.plr.knime.core.table.SimulationResult;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.Wording;
import org.plr.knime.nodes.dialog.DialogWording;
import org.plr.knime.nodes.file.ModelFiles;
import org.plr.knime.nodes.lifecycle.Execution;
import org.plr.knime.nodes.lifecycle.PlrNodeModel;
import org.plr.knime.nodes.lifecycle.Ports;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.table.MissingCodes;
import org.plr.knime.nodes.table.ResultTables;
import org.plr.knime.nodes.table.RowLayout;

/** Forecasts from a model, scores rows with it or runs it free. The model stays as it is. */
final class PredictorNodeModel extends PlrNodeModel<PredictorParameters> {
  static final int MODEL = 0;
  static final int TABLE = 1;

  static final String ASSESSMENT = "Backtest, events or fit";

  private static final double FUTURE_SHARE = 0.1;

  private final boolean assesses;

  /** How far a forecast goes, its drivers, and whether it is summed up. */
  private record Future(int horizon, FutureInputs inputs, boolean totals) {
    View view(TableModel model) {
      return View.forecast(model, horizon, inputs, totals);
    }
  }

  PredictorNodeModel(PortsConfiguration ports) {
    super(ports, PredictorParameters.class);
    assesses = Ports.added(ports.getOutputPortLocation(), ASSESSMENT).isPresent();
  }

  @Override
  protected OptionalInt passedPort() {
    return parameters().task == PredictorParameters.Task.FORECAST
        ? OptionalInt.empty()
        : OptionalInt.of(TABLE);
  }

  @Override
  protected Wording wording() {
    return DialogWording.STORED_MODEL;
  }

  @Override
  protected List<PortObjectSpec> outputSpecs(Ports specs) {
    PredictorParameters chosen = parameters();
    TableSettings model =
        ModelFiles.settings(specs, MODEL, chosen.modelFile)
            .map(chosen::changed)
            .orElseThrow(ModelFiles::noModel);
    Optional<DataTableSpec> table = specs.optional(TABLE, DataTableSpec.class);
    Limit.THREADS.check(chosen.threads);
    if (chosen.task == PredictorParameters.Task.FORECAST) {
      if (table.isPresent() && hasInputs(model)) {
        new FutureColumns(model, table.get(), chosen.missing.codes());
      }
      Limit.HORIZON.check(chosen.horizon);
      return specs(
          ResultTables.spec(Output.forecastColumns(model, chosen.levels(), chosen.totals), model),
          Output.BACKTEST,
          model);
    }
    boolean scores = chosen.task == PredictorParameters.Task.SCORE;
    DataTableSpec rows =
        table.orElseThrow(
            () ->
                new InvalidInputException(
                    "Connect the table of rows to " + (scores ? "score." : "simulate.")));
    TableSettings settings = chosen.over(rows, model);
    if (scores) {
      publishCounts(chosen.variablePrefix, 0, 0);
    }
    return specs(
        layout(rows, settings).withResults(), scores ? Output.EVENTS : Output.FIT, settings);
  }

  private List<PortObjectSpec> specs(DataTableSpec main, Output assessment, TableSettings model) {
    return assesses
        ? List.of(main, ResultTables.spec(assessment.columns(model), model))
        : List.of(main);
  }

  @Override
  protected void run(Execution execution) throws CanceledExecutionException {
    TableModel model =
        ModelFiles.model(execution.inputs(), MODEL, parameters().modelFile)
            .map(parameters()::changed)
            .orElseThrow(ModelFiles::noModel);
    int threads = execution.threads(parameters().threads, model.settings());
    switch (parameters().task) {
      case FORECAST -> forecast(model.threads(threads), execution);
      case SCORE -> score(model.threads(threads), threads, execution);
      case SIMULATE -> simulate(model.threads(threads), threads, execution);
    }
  }

  private void forecast(TableModel model, Execution execution) throws CanceledExecutionException {
    PredictorParameters chosen = parameters();
    Optional<BufferedDataTable> table = execution.inputs().optional(TABLE, BufferedDataTable.class);
    if (table.isPresent() && !hasInputs(model.settings())) {
      execution.warn(
          List.of(
              "The model has no drivers, so the forecast does not use the table; to predict its"
                  + " rows, choose \"Score rows\"."));
    }
    Future future = future(model, execution.inputs(), execution.progress(FUTURE_SHARE));
    Table forecast =
        model.forecast(future.horizon(), future.inputs(), chosen.levels(), chosen.totals);
    execution.output(
        0,
        model.settings(),
        model.groups().size(),
        assesses ? List.of(forecast, model.backtest(future.horizon())) : List.of(forecast));
    execution.show(model, () -> future.view(model));
  }

  private Future future(TableModel model, Ports inputs, ExecutionMonitor monitor)
      throws CanceledExecutionException {
    PredictorParameters chosen = parameters();
    Optional<BufferedDataTable> table = inputs.optional(TABLE, BufferedDataTable.class);
    if (table.isEmpty() || !hasInputs(model.settings())) {
      return new Future(chosen.horizon, new FutureInputs(), chosen.totals);
    }
    FutureInputs drivers =
        new FutureColumns(model.settings(), table.get().getSpec(), chosen.missing.codes())
            .read(table.get(), model, monitor);
    return new Future(
        chosen.horizonFromInputs ? drivers.steps() : chosen.horizon, drivers, chosen.totals);
  }

  /** Scores and simulations would need another pass, and a model file may have been replaced. */
  @Override
  protected Optional<Supplier<View>> reopenedView(Ports inputs, Ports outputs) {
    return inputs
        .optional(MODEL, ModelPortObject.class)
        .filter(port -> parameters().task == PredictorParameters.Task.FORECAST)
        .map(port -> () -> forecastView(parameters().changed(port.model()), inputs));
  }

  private View forecastView(TableModel model, Ports inputs) {
    try {
      return future(model, inputs, new ExecutionMonitor()).view(model);
    } catch (CanceledExecutionException e) {
      throw new IllegalStateException("The view was closed.", e);
    }
  }

  private void score(TableModel model, int threads, Execution execution)
      throws CanceledExecutionException {
    TableSettings settings = parameters().over(execution.spec(TABLE), model.settings());
    TableRun run = TableRun.score(model, settings).threads(threads).wording(wording());
    RunResult result = execution.pass(TABLE, layout(execution.spec(TABLE), settings), run::run);
    execution.warn(result.warnings());
    if (assesses) {
      execution.output(1, settings, model.groups().size(), List.of(result.eventTable()));
    }
    publishCounts(parameters().variablePrefix, result.alarms(), result.anomalies());
    execution.show(model, () -> View.scores(result));
  }

  private void simulate(TableModel model, int threads, Execution execution)
      throws CanceledExecutionException {
    TableSettings settings = parameters().over(execution.spec(TABLE), model.settings());
    Simulation run = Simulation.of(model, settings).threads(threads).wording(wording());
    SimulationResult result =
        execution.pass(TABLE, layout(execution.spec(TABLE), settings), run::run);
    execution.warn(result.warnings());
    if (assesses) {
      execution.output(1, settings, model.groups().size(), List.of(result.fits()));
    }
    result.fitValues().forEach((name, fit) -> publish(parameters().variablePrefix + name, fit));
    execution.show(model, () -> View.simulation(result));
  }

  private RowLayout layout(DataTableSpec table, TableSettings settings) {
    MissingCodes missing = parameters().missing.codes();
    return parameters().task == PredictorParameters.Task.SCORE
        ? RowLayout.ofPredictions(table, settings, missing)
        : RowLayout.ofSimulation(table, settings, missing);
  }

  private static boolean hasInputs(TableSettings model) {
    return !model.inputColumns().isEmpty();
  }
}
