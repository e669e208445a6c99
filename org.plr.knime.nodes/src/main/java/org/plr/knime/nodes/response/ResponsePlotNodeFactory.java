package org.plr.knime.nodes.response;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.image.ImagePortObject;
import org.plr.knime.nodes.lifecycle.PlrNodeFactory;
import org.plr.knime.nodes.port.ModelPortObject;

/** Impulse Response Plot. The name of this class identifies the node in saved workflows. */
public final class ResponsePlotNodeFactory extends PlrNodeFactory<ResponsePlotNodeModel> {
  @Override
  protected Help help() {
    return new Help(
        "Impulse Response Plot",
        NodeType.Visualizer,
        "Shows how a time series answers a shock or a change of a driver.",
        """
        <p>Draws the response of a model from <i>SRDF Identifier</i>: how far each modelled column
        moves, row after row, once a source has moved by one unit. A source is a driver, or a
        surprise (an innovation) in a modelled column. Several sources or columns make a grid.</p>
        <p>The impulse response shows delays and how long an effect lasts; the step response shows
        where a lasting change ends up; the frequency response shows which cycles are amplified. All
        are in the columns' own units, with a confidence band where one can be justified.</p>
        <p>Where a driver's gain varies, as with a valve that saturates, the view draws that curve,
        and the responses hold at the operating point that the summary names.</p>
        <p>The image needs no browser, so it is also drawn in batch runs. Where Java has no fonts,
        the node warns and the image port is inactive.</p>
        """,
        "The impulse, step and frequency responses and the poles, with hover and zoom.",
        List.of(
            "time series",
            "step response",
            "step test",
            "gain",
            "dead time",
            "time constant",
            "valve",
            "frequency response",
            "Bode",
            "transfer function",
            "PLR"));
  }

  @Override
  protected List<Port> inputs() {
    return List.of(
        Port.fixed(
            "Model",
            ModelPortObject.TYPE_OPTIONAL,
            "The model from <i>SRDF Identifier</i>, unless the dialog names a model file."));
  }

  @Override
  protected List<Port> outputs() {
    return List.of(
        Port.fixed("Image", ImagePortObject.TYPE, "The plot, as PNG or SVG."),
        Port.fixed(
            "Response",
            BufferedDataTable.TYPE,
            "The response with its band, for each group, source and target."),
        Port.tableOnRequest(
            ResponsePlotNodeModel.SUMMARY,
            "Gain, dead time, time constant, settling time and overshoot, also as a sentence."),
        Port.tableOnRequest(
            ResponsePlotNodeModel.REDUCED_MODEL,
            "A small state space model of each response: A, B, C, D, delay, poles and zeros."
                + " <i>TIB Designer</i> takes its poles."),
        Port.tableOnRequest(
            ResponsePlotNodeModel.CURVES,
            "For each driver whose gain varies: its steady effect and its gain at each value, with"
                + " bands. Empty where every effect is a straight line."),
        Port.tableOnRequest(
            ResponsePlotNodeModel.STRUCTURES,
            "The orders and dead times that were compared, with their fits."));
  }

  @Override
  protected Class<ResponsePlotParameters> parametersClass() {
    return ResponsePlotParameters.class;
  }

  @Override
  protected ResponsePlotNodeModel createModel(PortsConfiguration ports) {
    return new ResponsePlotNodeModel(ports);
  }
}
