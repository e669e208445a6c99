package org.plr.knime.nodes.identifier;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.PortObjectSpec;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Topic;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.Wording;
import org.plr.knime.nodes.dialog.DialogWording;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.file.ModelFiles;
import org.plr.knime.nodes.lifecycle.Execution;
import org.plr.knime.nodes.lifecycle.PlrNodeModel;
import org.plr.knime.nodes.lifecycle.Ports;
import org.plr.knime.nodes.port.BasisPortObject;
import org.plr.knime.nodes.port.BasisPortSpec;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.table.ResultTables;
import org.plr.knime.nodes.table.RowLayout;

/** Learns a model row by row, from nothing or from a stored one. */
final class IdentifierNodeModel extends PlrNodeModel<IdentifierParameters> {
  static final int TABLE = 0;
  static final int BASIS = 1;
  static final int STORED_MODEL = 2;

  private static final int MODEL = 1;
  private static final int DIAGNOSTICS = 2;

  static final String START_COEFFICIENTS = "Start coefficients";
  static final String COMPONENTS = "Components";
  static final String COEFFICIENTS = "Coefficients";
  static final String SNAPSHOTS = "Snapshots";
  static final String EVENTS = "Events";

  private final Optional<Integer> startPort;

  /** The tables from the third output on: the diagnostics, and those that the user has added. */
  private final List<Output> tables = new ArrayList<>(List.of(Output.DIAGNOSTICS));

  /** Whether the dialog hides the options of a new model, as the last configuration found. */
  private volatile boolean hidesOptions;

  IdentifierNodeModel(PortsConfiguration ports) {
    super(ports, IdentifierParameters.class);
    startPort = Ports.added(ports.getInputPortLocation(), START_COEFFICIENTS);
    Map<String, int[]> outputs = ports.getOutputPortLocation();
    Ports.added(outputs, COMPONENTS).ifPresent(port -> tables.add(Output.COMPONENTS));
    Ports.added(outputs, COEFFICIENTS).ifPresent(port -> tables.add(Output.COEFFICIENTS));
    Ports.added(outputs, SNAPSHOTS).ifPresent(port -> tables.add(Output.RESPONSE_SNAPSHOTS));
    Ports.added(outputs, EVENTS).ifPresent(port -> tables.add(Output.EVENTS));
  }

  @Override
  protected OptionalInt passedPort() {
    return OptionalInt.of(TABLE);
  }

  @Override
  protected Wording wording() {
    return hidesOptions ? DialogWording.STORED_MODEL : DialogWording.NEW_MODEL;
  }

  @Override
  protected List<PortObjectSpec> outputSpecs(Ports specs) {
    IdentifierParameters chosen = parameters();
    DataTableSpec table = specs.required(TABLE, DataTableSpec.class);
    Optional<TableSettings> stored =
        hasNoFileYet(specs)
            ? Optional.empty()
            : ModelFiles.settings(specs, STORED_MODEL, chosen.modelFile);
    hidesOptions = stored.isPresent() && !chosen.startsOrContinues();
    TableSettings settings =
        settings(
            table,
            specs.optional(BASIS, BasisPortSpec.class).map(BasisPortSpec::poles),
            stored,
            Optional.empty());
    startPort.ifPresent(port -> new StartCoefficients(specs.required(port, DataTableSpec.class)));
    chosen.report.withSnapshots(TableRun.learn(settings).threads(chosen.threads));
    Limit.HORIZON.check(chosen.report.horizon);
    ModelFiles.checkWritable(chosen.savedModel);

    List<PortObjectSpec> outputs = new ArrayList<>();
    outputs.add(RowLayout.ofPredictions(table, settings, chosen.missing.codes()).withResults());
    outputs.add(new ModelPortSpec(settings));
    tables.forEach(output -> outputs.add(ResultTables.spec(output.columns(settings), settings)));
    warn(dialogWarnings(table, stored.isPresent()));
    publishCounts(chosen.variablePrefix, 0, 0);
    return outputs;
  }

  @Override
  protected void run(Execution execution) throws CanceledExecutionException {
    IdentifierParameters chosen = parameters();
    Ports inputs = execution.inputs();
    DataTableSpec table = execution.spec(TABLE);
    Optional<TableModel> stored =
        hasNoFileYet(inputs)
            ? Optional.empty()
            : ModelFiles.model(inputs, STORED_MODEL, chosen.modelFile);
    TableSettings settings =
        settings(
            table,
            inputs.optional(BASIS, BasisPortObject.class).map(BasisPortObject::poles),
            stored.map(TableModel::settings),
            startCoefficients(execution));
    execution.warn(dialogWarnings(table, stored.isPresent()));
    TableRun run =
        chosen
            .report
            .withSnapshots(
                stored.isPresent()
                    ? TableRun.resume(stored.get(), settings)
                    : TableRun.learn(settings))
            .threads(execution.threads(chosen.threads, settings))
            .wording(wording());
    RunResult result =
        execution.pass(
            TABLE,
            RowLayout.ofPredictions(table, settings, chosen.missing.codes()),
            (chosen.predictionsOnly ? run.only(Set.of(Topic.PREDICTIONS)) : run)::run);
    execution.warn(result.warnings());

    TableModel model = result.model();
    execution.output(MODEL, new ModelPortObject(model));
    outputTables(result, execution);
    publishCounts(chosen.variablePrefix, result.alarms(), result.anomalies());
    execution.show(
        model, () -> chosen.predictionsOnly ? View.scores(result) : chosen.report.view(result));
    // Last, so that a node that fails or is cancelled leaves the file as it was.
    execution.context().checkCanceled();
    ModelFiles.write(model, chosen.savedModel);
  }

  @Override
  protected Optional<Supplier<View>> reopenedView(Ports inputs, Ports outputs) {
    return outputs
        .optional(MODEL, ModelPortObject.class)
        .map(port -> () -> parameters().report.view(port.model()));
  }

  private void outputTables(RunResult result, Execution execution)
      throws CanceledExecutionException {
    TableModel model = result.model();
    TableSettings settings = model.settings();
    int skipped = parameters().predictionsOnly ? 1 : 0;
    execution.output(
        DIAGNOSTICS + skipped,
        settings,
        model.groups().size(),
        tables.stream().skip(skipped).map(output -> table(output, result)).toList());
    if (parameters().predictionsOnly) {
      execution.outputEmpty(
          DIAGNOSTICS, ResultTables.spec(Output.DIAGNOSTICS.columns(settings), settings));
    } else {
      String prefix = parameters().variablePrefix;
      model.diagnosticValues().forEach((name, value) -> publish(prefix + name, value));
    }
  }

  private boolean hasNoFileYet(Ports inputs) {
    boolean absent =
        inputs.optional(STORED_MODEL, Object.class).isEmpty()
            && ModelFiles.isAbsent(parameters().modelFile);
    if (absent && !parameters().startsOrContinues()) {
      throw new InvalidInputException(
          ("The model file \"%s\" does not exist. Choose another, or tick \"%s\" (under the advanced"
                  + " settings).")
              .formatted(parameters().modelFile.location().orElseThrow().getPath(), Labels.START));
    }
    return absent;
  }

  private TableSettings settings(
      DataTableSpec table,
      Optional<ChannelPoles> basis,
      Optional<TableSettings> stored,
      Optional<List<Coefficient>> start) {
    return stored.isPresent()
        ? parameters().continuing(stored.get(), table, basis, start)
        : parameters().newModel(table, basis, start);
  }

  private Optional<List<Coefficient>> startCoefficients(Execution execution)
      throws CanceledExecutionException {
    if (startPort.isEmpty()) {
      return Optional.empty();
    }
    BufferedDataTable table = execution.inputs().required(startPort.get(), BufferedDataTable.class);
    return Optional.of(new StartCoefficients(table.getSpec()).read(table, execution.progress(0)));
  }

  private List<String> dialogWarnings(DataTableSpec table, boolean resumes) {
    List<String> warnings = new ArrayList<>();
    if (!resumes) {
      warnings.addAll(parameters().modelled.warnings(table));
    }
    if (tables.contains(Output.RESPONSE_SNAPSHOTS) && parameters().report.snapshotRows.isEmpty()) {
      warnings.add(
          "The Snapshots table is empty until \"Rows between snapshots\" (under the advanced"
              + " settings) is set.");
    }
    return warnings;
  }

  private static Table table(Output output, RunResult result) {
    return switch (output) {
      case COMPONENTS -> result.model().components();
      case COEFFICIENTS -> result.model().coefficients();
      case RESPONSE_SNAPSHOTS -> result.snapshotTable();
      case EVENTS -> result.eventTable();
      default -> result.model().diagnostics();
    };
  }
}
