package org.plr.knime.nodes.response;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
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
import org.plr.knime.core.table.Output;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.file.ModelFiles;
import org.plr.knime.nodes.lifecycle.Execution;
import org.plr.knime.nodes.lifecycle.PlrNodeModel;
import org.plr.knime.nodes.lifecycle.Ports;
import org.plr.knime.nodes.table.Tables;

/** Draws and lists the responses of a model. */
final class ResponsePlotNodeModel extends PlrNodeModel<ResponsePlotParameters> {
  private static final int MODEL = 0;

  ResponsePlotNodeModel(PortsConfiguration ports) {
    super(ports, ResponsePlotParameters.class);
  }

  @Override
  protected List<PortObjectSpec> outputSpecs(Ports specs) {
    TableSettings model =
        ModelFiles.settings(specs, MODEL, parameters().modelFile).orElseThrow(ModelFiles::noModel);
    Limit.LAGS.check(parameters().lags);
    Limit.FREQUENCIES.check(parameters().frequencies);
    ResponsePlot.checkSize(parameters().width, parameters().height);
    Output output =
        switch (parameters().response) {
          case IMPULSE -> Output.IMPULSE_RESPONSE;
          case STEP -> Output.STEP_RESPONSE;
          case FREQUENCY -> Output.FREQUENCY_RESPONSE;
        };
    return List.of(imageSpec(), Tables.spec(output.columns(model)));
  }

  @Override
  protected void run(Execution execution) throws IOException, CanceledExecutionException {
    ResponsePlotParameters chosen = parameters();
    TableModel model =
        ModelFiles.model(execution.inputs(), MODEL, chosen.modelFile)
            .orElseThrow(ModelFiles::noModel);
    // The dialog hides the group of a model that has none.
    String group = model.settings().group().isPresent() ? chosen.group : "";
    ResponsePlot plot =
        ResponsePlot.of(
            model, group, ResponsePlot.Kind.valueOf(chosen.response.name()), chosen.lags);
    Table table =
        switch (chosen.response) {
          case IMPULSE -> model.impulseResponse(chosen.lags);
          case STEP -> model.stepResponse(chosen.lags);
          case FREQUENCY -> model.frequencyResponse(chosen.frequencies);
        };
    execution.output(1, "the response", table);
    execution.context().setMessage("Drawing the image");
    try {
      execution.output(0, new ImagePortObject(image(plot), imageSpec()));
    } catch (ImageUnavailableException e) {
      execution.warn(List.of(String.valueOf(e.getMessage())));
      execution.output(0, InactiveBranchPortObject.INSTANCE);
    }
    execution.show(plot::page);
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
