package org.plr.knime.nodes.identifier;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.VariableType;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.table.CoefficientReader;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.dialog.RowParameters;
import org.plr.knime.nodes.file.ModelFiles;
import org.plr.knime.nodes.lifecycle.Execution;
import org.plr.knime.nodes.lifecycle.PlrNodeModel;
import org.plr.knime.nodes.lifecycle.Ports;
import org.plr.knime.nodes.port.BasisPortObject;
import org.plr.knime.nodes.port.BasisPortSpec;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.Tables;

/** Learns a model row by row, from nothing or from a stored one. */
final class IdentifierNodeModel extends PlrNodeModel<IdentifierParameters> {
  static final int TABLE = 0;
  static final int BASIS = 1;
  static final int STORED_MODEL = 2;

  static final String START_COEFFICIENTS = "Start coefficients";
  static final String COMPONENTS = "Components";
  static final String COEFFICIENTS = "Coefficients";
  static final String SNAPSHOTS = "Snapshots";

  private final Optional<Integer> startPort;

  /** The tables from the third output on: the diagnostics, and those that the user has added. */
  private final List<Output> tables = new ArrayList<>(List.of(Output.DIAGNOSTICS));

  IdentifierNodeModel(PortsConfiguration ports) {
    super(ports, IdentifierParameters.class);
    startPort = place(ports.getInputPortLocation(), START_COEFFICIENTS);
    Map<String, int[]> outputs = ports.getOutputPortLocation();
    place(outputs, COMPONENTS).ifPresent(port -> tables.add(Output.COMPONENTS));
    place(outputs, COEFFICIENTS).ifPresent(port -> tables.add(Output.COEFFICIENTS));
    place(outputs, SNAPSHOTS).ifPresent(port -> tables.add(Output.RESPONSE_SNAPSHOTS));
  }

  @Override
  protected OptionalInt passedPort() {
    return OptionalInt.of(TABLE);
  }

  @Override
  protected List<PortObjectSpec> outputSpecs(Ports specs) {
    DataTableSpec table = specs.required(TABLE, DataTableSpec.class);
    Optional<TableSettings> stored =
        ModelFiles.settings(specs, STORED_MODEL, parameters().modelFile);
    TableSettings settings =
        settings(
            table,
            specs.optional(BASIS, BasisPortSpec.class).map(BasisPortSpec::poles),
            stored,
            Optional.empty());
    startPort.ifPresent(port -> coefficientReader(specs.required(port, DataTableSpec.class)));
    tuned(TableRun.learn(settings));
    Limit.LAGS.check(parameters().report.lags);
    Limit.HORIZON.check(parameters().report.horizon);
    ModelFiles.checkWritable(parameters().savedModel);

    List<PortObjectSpec> outputs = new ArrayList<>();
    outputs.add(Tables.withResults(table, settings));
    outputs.add(new ModelPortSpec(settings));
    tables.forEach(output -> outputs.add(Tables.spec(output.columns(settings))));
    List<String> warnings = dialogWarnings(settings, stored.isPresent());
    if (!warnings.isEmpty()) {
      setWarningMessage(String.join("\n", warnings));
    }
    return outputs;
  }

  @Override
  protected void run(Execution execution) throws CanceledExecutionException {
    Ports inputs = execution.inputs();
    Optional<TableModel> stored = ModelFiles.model(inputs, STORED_MODEL, parameters().modelFile);
    Optional<List<Coefficient>> start = Optional.empty();
    if (startPort.isPresent()) {
      BufferedDataTable table = inputs.required(startPort.get(), BufferedDataTable.class);
      start = Optional.of(readCoefficients(table, execution.context().createSubProgress(0)));
    }
    TableSettings settings =
        settings(
            execution.spec(TABLE),
            inputs.optional(BASIS, BasisPortObject.class).map(BasisPortObject::poles),
            stored.map(TableModel::settings),
            start);
    execution.warn(dialogWarnings(settings, stored.isPresent()));
    TableRun run =
        stored.isPresent() ? TableRun.resume(stored.get(), settings) : TableRun.learn(settings);
    RunResult result = execution.pass(TABLE, tuned(run), settings);

    TableModel model = result.model();
    execution.output(1, new ModelPortObject(model));
    for (int i = 0; i < tables.size(); i++) {
      Output output = tables.get(i);
      execution.output(2 + i, "the " + output.id().replace('-', ' '), table(output, result));
    }
    model.diagnosticValues().forEach(this::pushDiagnostic);
    ReportParameters report = parameters().report;
    execution.show(() -> Pages.report(result, report.lags, report.horizon, new FutureInputs()));
    // Last, so that a node that fails or is cancelled leaves the file as it was.
    execution.context().checkCanceled();
    ModelFiles.write(model, parameters().savedModel);
  }

  private TableSettings settings(
      DataTableSpec table,
      Optional<ChannelPoles> basis,
      Optional<TableSettings> stored,
      Optional<List<Coefficient>> start) {
    Settings.Builder model;
    if (stored.isPresent()) {
      // A basis is passed on so that core refuses one that is not the stored model's.
      model = stored.get().model().toBuilder();
      basis.ifPresent(model::poles);
    } else {
      model = parameters().newModel(modelledColumns(table), basis);
    }
    start.ifPresent(model::initialCoefficients);
    return stored.isPresent() && !parameters().overrideRows
        ? RowParameters.asStored(stored.get(), model.build(), table)
        : parameters().rows.toSettings(model.build(), table);
  }

  /** A node that was saved or copied before it had a table has no columns yet. */
  private List<String> modelledColumns(DataTableSpec table) {
    if (parameters().columns.length > 0) {
      return List.of(parameters().columns);
    }
    return List.of(
        ColumnRole.guessSeries(table)
            .orElseThrow(
                () -> new InvalidInputException("The table has no numeric column to model.")));
  }

  private List<String> dialogWarnings(TableSettings settings, boolean resumes) {
    List<String> warnings = new ArrayList<>();
    if (!resumes && parameters().columns.length == 0) {
      String guess = settings.model().columns().get(0);
      warnings.add("No column is chosen, so \"" + guess + "\" is modelled.");
    }
    if (tables.contains(Output.RESPONSE_SNAPSHOTS) && parameters().report.snapshotRows.isEmpty()) {
      warnings.add("The Snapshots table is empty until \"Rows between snapshots\" is set.");
    }
    return warnings;
  }

  private static CoefficientReader coefficientReader(DataTableSpec table) {
    return new CoefficientReader(List.of(table.getColumnNames()));
  }

  private static List<Coefficient> readCoefficients(
      BufferedDataTable table, ExecutionMonitor monitor) throws CanceledExecutionException {
    DataTableSpec spec = table.getSpec();
    CoefficientReader reader = coefficientReader(spec);
    Tables.read(
        table,
        monitor,
        row ->
            reader.add(
                column -> {
                  DataCell cell = row.getCell(spec.findColumnIndex(column));
                  return cell.isMissing() ? null : ColumnRole.text(cell);
                },
                Tables.place(row)));
    return reader.coefficients();
  }

  private TableRun tuned(TableRun run) {
    ReportParameters report = parameters().report;
    return run.threads(parameters().threads).snapshots(report.snapshotRows.orElse(0), report.lags);
  }

  private static Table table(Output output, RunResult result) {
    return switch (output) {
      case COMPONENTS -> result.model().components();
      case COEFFICIENTS -> result.model().coefficients();
      case RESPONSE_SNAPSHOTS -> result.snapshotTable();
      default -> result.model().diagnostics();
    };
  }

  private void pushDiagnostic(String diagnostic, Object value) {
    String name = parameters().variablePrefix + diagnostic;
    if (value instanceof Long count) {
      pushFlowVariable(name, VariableType.LongType.INSTANCE, count);
    } else if (value instanceof Boolean flag) {
      pushFlowVariable(name, VariableType.BooleanType.INSTANCE, flag);
    } else {
      pushFlowVariable(name, VariableType.DoubleType.INSTANCE, (Double) value);
    }
  }

  private static Optional<Integer> place(Map<String, int[]> locations, String group) {
    return Arrays.stream(locations.getOrDefault(group, new int[0])).boxed().findFirst();
  }
}
