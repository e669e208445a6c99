package org.plr.knime.nodes.response;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.knime.base.data.xml.SvgCell;
import org.knime.base.data.xml.SvgImageContent;
import org.knime.core.data.image.ImageContent;
import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.image.ImagePortObjectSpec;
import org.knime.core.node.port.inactive.InactiveBranchPortObject;
import org.plr.knime.core.Limit;
import org.plr.knime.core.plot.ImageUnavailableException;
import org.plr.knime.core.plot.ResponsePlot;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.Wording;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.DialogWording;
import org.plr.knime.nodes.file.ModelFiles;
import org.plr.knime.nodes.lifecycle.Execution;
import org.plr.knime.nodes.lifecycle.PlrNodeModel;
import org.plr.knime.nodes.lifecycle.Ports;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.table.ResultTables;

/** Draws and lists the responses of a model. */
final class ResponsePlotNodeModel extends PlrNodeModel<ResponsePlotParameters> {
  static final String SUMMARY = "Summary";
  static final String REDUCED_MODEL = "Reduced model";
  static final String CURVES = "Curves";
  static final String STRUCTURES = "Structures";

  private static final int MODEL = 0;

  /** The tables that the user has added, after the response's own. */
  private final List<Output> added = new ArrayList<>();

  ResponsePlotNodeModel(PortsConfiguration ports) {
    super(ports, ResponsePlotParameters.class);
    Map<String, int[]> outputs = ports.getOutputPortLocation();
    Ports.added(outputs, SUMMARY).ifPresent(port -> added.add(Output.RESPONSE_SUMMARY));
    Ports.added(outputs, REDUCED_MODEL).ifPresent(port -> added.add(Output.REDUCED_MODEL));
    Ports.added(outputs, CURVES).ifPresent(port -> added.add(Output.CURVES));
    Ports.added(outputs, STRUCTURES).ifPresent(port -> added.add(Output.STRUCTURES));
  }

  @Override
  protected Wording wording() {
    return DialogWording.STORED_MODEL;
  }

  @Override
  protected List<PortObjectSpec> outputSpecs(Ports specs) {
    TableSettings model =
        ModelFiles.settings(specs, MODEL, parameters().modelFile)
            .map(parameters()::changed)
            .orElseThrow(ModelFiles::noModel);
    parameters().lags.ifPresent(Limit.LAGS::check);
    Limit.FREQUENCIES.check(parameters().frequencies);
    ResponsePlot.checkSize(parameters().width, parameters().height);
    Output output =
        switch (parameters().response) {
          case IMPULSE -> Output.IMPULSE_RESPONSE;
          case STEP -> Output.STEP_RESPONSE;
          case FREQUENCY -> Output.FREQUENCY_RESPONSE;
        };
    List<PortObjectSpec> outputs = new ArrayList<>(List.of(imageSpec()));
    Stream.concat(Stream.of(output), added.stream())
        .forEach(table -> outputs.add(ResultTables.spec(table.columns(model), model)));
    return outputs;
  }

  @Override
  protected void run(Execution execution) throws IOException, CanceledExecutionException {
    ResponsePlotParameters chosen = parameters();
    TableModel stored =
        ModelFiles.model(execution.inputs(), MODEL, chosen.modelFile)
            .map(chosen::changed)
            .orElseThrow(ModelFiles::noModel);
    TableModel model = stored.threads(execution.threads(0, stored.settings()));
    int lags = chosen.lags.orElseGet(model::settlingLags);
    ResponsePlot plot = plot(model, lags);
    List<Table> tables = new ArrayList<>();
    tables.add(
        switch (chosen.response) {
          case IMPULSE -> model.impulseResponse(lags);
          case STEP -> model.stepResponse(lags);
          case FREQUENCY -> model.frequencyResponse(chosen.frequencies);
        });
    for (Output output : added) {
      tables.add(
          switch (output) {
            case RESPONSE_SUMMARY -> model.responseSummary();
            case CURVES -> model.curves();
            case STRUCTURES -> model.structures();
            default -> model.reducedModel();
          });
    }
    execution.output(1, model.settings(), model.groups().size(), tables);
    execution.context().setMessage("Drawing the image");
    try {
      execution.output(0, new ImagePortObject(image(plot), imageSpec()));
    } catch (ImageUnavailableException e) {
      execution.warn(List.of(String.valueOf(e.getMessage())));
      execution.output(0, InactiveBranchPortObject.INSTANCE);
    }
    execution.show(model, plot::view);
  }

  /** A model file may have been replaced since, so only the port serves. */
  @Override
  protected Optional<Supplier<View>> reopenedView(Ports inputs, Ports outputs) {
    return inputs
        .optional(MODEL, ModelPortObject.class)
        .map(port -> () -> view(parameters().changed(port.model())));
  }

  private View view(TableModel model) {
    return plot(model, parameters().lags.orElseGet(model::settlingLags)).view();
  }

  private ResponsePlot plot(TableModel model, int lags) {
    ResponsePlotParameters chosen = parameters();
    // The dialog hides the group of a model that has none.
    String group =
        model.settings().group().flatMap(any -> ColumnChoices.chosen(chosen.group)).orElse("");
    return ResponsePlot.of(model, group, ResponsePlot.Kind.valueOf(chosen.response.name()), lags);
  }

  private ImageContent image(ResponsePlot plot) throws ImageUnavailableException, IOException {
    int width = parameters().width;
    int height = parameters().height;
    return isPng()
        ? new PNGImageContent(plot.png(width, height))
        : new SvgImageContent(new ByteArrayInputStream(plot.svg(width, height)));
  }

  private ImagePortObjectSpec imageSpec() {
    return new ImagePortObjectSpec(isPng() ? PNGImageContent.TYPE : SvgCell.TYPE);
  }

  private boolean isPng() {
    return parameters().imageFormat == ResponsePlotParameters.Format.PNG;
  }
}
