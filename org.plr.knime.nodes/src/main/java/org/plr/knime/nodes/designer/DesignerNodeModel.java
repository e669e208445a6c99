package org.plr.knime.nodes.designer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.PortObjectSpec;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.PoleEstimate;
import org.plr.knime.core.basis.PoleEstimator;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.table.BasisTables;
import org.plr.knime.core.table.Wording;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.DialogWording;
import org.plr.knime.nodes.lifecycle.Execution;
import org.plr.knime.nodes.lifecycle.PlrNodeModel;
import org.plr.knime.nodes.lifecycle.Ports;
import org.plr.knime.nodes.port.BasisPortObject;
import org.plr.knime.nodes.port.BasisPortSpec;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.MissingCodes;
import org.plr.knime.nodes.table.ResultTables;
import org.plr.knime.nodes.table.Tables;

/** Makes a basis from the dialog's sets of poles, or from a training table. */
final class DesignerNodeModel extends PlrNodeModel<DesignerParameters> {
  private static final int TABLE = 0;

  /** Stands for poles that are not known until the table is read. Every engine accepts it. */
  private static final Poles STAND_IN = new Poles(List.of(Pole.of(0.5)));

  DesignerNodeModel(PortsConfiguration ports) {
    super(ports, DesignerParameters.class);
  }

  @Override
  protected Wording wording() {
    return DialogWording.NEW_MODEL;
  }

  @Override
  protected List<PortObjectSpec> outputSpecs(Ports specs) {
    Supplier<DataTableSpec> table =
        () ->
            specs
                .optional(TABLE, DataTableSpec.class)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            "Connect the table that the poles are to come from."));
    ChannelPoles poles;
    if (parameters().method == DesignerParameters.Method.ESTIMATE) {
      trainingColumns(table.get());
      estimator();
      poles =
          new ChannelPoles(
              Poles.NONE, STAND_IN, parameters().inputs.length == 0 ? Poles.NONE : STAND_IN);
    } else {
      poles =
          design(
              set -> {
                PoleSource.of(set, table.get());
                return STAND_IN;
              });
    }
    parameters().lags.ifPresent(Limit.LAGS::check);
    ChannelPoles any = ChannelPoles.AUTOMATIC;
    return List.of(
        new BasisPortSpec(poles),
        ResultTables.spec(BasisTables.poles(any).columns()),
        ResultTables.spec(BasisTables.functions(any, 1).columns()),
        ResultTables.spec(BasisTables.matrices(any).columns()));
  }

  @Override
  protected void run(Execution execution) throws CanceledExecutionException {
    Supplier<BufferedDataTable> table =
        () -> execution.inputs().required(TABLE, BufferedDataTable.class);
    ChannelPoles poles =
        parameters().method == DesignerParameters.Method.ESTIMATE
            ? estimate(table.get(), execution)
            : design(set -> PoleSource.of(set, table.get().getSpec()).read(table.get()));
    int lags = parameters().lags.orElseGet(() -> BasisTables.defaultLags(poles));
    execution.output(0, new BasisPortObject(poles));
    execution.output(
        1,
        List.of(
            BasisTables.poles(poles),
            BasisTables.functions(poles, lags),
            BasisTables.matrices(poles)));
    execution.show(() -> Pages.basis(poles, lags));
  }

  private ChannelPoles design(Function<PoleSet, Poles> fromTable) {
    ChannelPoles poles =
        new ChannelPoles(
            design(PoleSet.Channel.INNOVATIONS, fromTable),
            design(PoleSet.Channel.PAST, fromTable),
            design(PoleSet.Channel.INPUT, fromTable));
    if (poles.isAutomatic()) {
      throw new InvalidInputException("The basis has no poles; give at least one.");
    }
    return poles;
  }

  private Poles design(PoleSet.Channel channel, Function<PoleSet, Poles> fromTable) {
    PoleSet[] sets = parameters().sets;
    List<Poles> designs = new ArrayList<>();
    for (int i = 0; i < sets.length; i++) {
      PoleSet set = sets[i];
      try {
        if (set.channel == channel) {
          designs.add(set.toPoles(() -> fromTable.apply(set)));
        }
      } catch (InvalidInputException e) {
        String place = sets.length == 1 ? "" : "Set " + (i + 1) + ": ";
        throw new InvalidInputException(place + e.getMessage(), e);
      }
    }
    return PoleDesigns.join(designs);
  }

  private ChannelPoles estimate(BufferedDataTable table, Execution execution)
      throws CanceledExecutionException {
    int[] columns = trainingColumns(table.getSpec());
    PoleEstimator estimator = estimator();
    MissingCodes missing = parameters().missing.codes();
    Tables.read(
        table,
        execution.progress(0.8),
        row -> {
          double[] values =
              Arrays.stream(columns).mapToObj(row::getCell).mapToDouble(missing::number).toArray();
          estimator.add(values[0], Arrays.copyOfRange(values, 1, values.length));
        });
    execution.context().setMessage("Estimating the poles");
    PoleEstimate estimate =
        estimator.estimate(PoleEstimator.Channel.valueOf(parameters().channel.name()));
    execution.warn(estimate.warnings());
    return estimate.poles();
  }

  private PoleEstimator estimator() {
    return new PoleEstimator(
        trainingColumn(), List.of(parameters().inputs), parameters().inputDelay);
  }

  /** The training column and then the inputs. */
  private int[] trainingColumns(DataTableSpec table) {
    List<String> names = new ArrayList<>(List.of(parameters().inputs));
    names.add(0, trainingColumn());
    return ColumnRole.NUMBER.indicesIn(table, names);
  }

  private String trainingColumn() {
    return ColumnChoices.chosen(parameters().column)
        .orElseThrow(() -> new InvalidInputException("Choose the training column."));
  }
}
