package org.plr.knime.nodes.designer;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.plr.knime.nodes.lifecycle.PlrNodeFactory;
import org.plr.knime.nodes.port.BasisPortObject;

/** TIB Designer. The name of this class identifies the node in saved workflows. */
public final class DesignerNodeFactory extends PlrNodeFactory<DesignerNodeModel> {
  @Override
  protected Help help() {
    return new Help(
        "TIB Designer",
        NodeType.Source,
        "Chooses the time scales and cycles that a model of a time series can follow.",
        """
        <p>Makes a triangular input balanced (TIB) basis for <i>SRDF Identifier</i>. A basis is a
        list of poles, each of which stands for one way in which an effect can fade: quickly or
        slowly, steadily or in waves. The model's response is a weighted sum of the basis functions
        of these poles.</p>
        <p>You need this node only to fix the model yourself; without a basis, <i>SRDF
        Identifier</i> chooses one. Describe the poles in rows of your table, type them, take them
        from a table, or have them estimated from a training series. The Reduced model table of
        <i>Impulse Response Plot</i> can be connected as it is.</p>
        <p>Past values, past surprises and drivers each have their own poles. Drivers get default
        poles if the basis has none for them.</p>
        """,
        "The poles in the unit circle, and the basis functions.",
        List.of("time series", "poles", "basis", "Laguerre", "Kautz", "orthonormal", "PLR"));
  }

  @Override
  protected List<Port> inputs() {
    return List.of(
        Port.fixed(
            "Poles or training data",
            BufferedDataTable.TYPE_OPTIONAL,
            "Optional: a list of poles, or a series to estimate them from."));
  }

  @Override
  protected List<Port> outputs() {
    return List.of(
        Port.fixed("Basis", BasisPortObject.TYPE, "The basis, for <i>SRDF Identifier</i>."),
        Port.fixed(
            "Poles", BufferedDataTable.TYPE, "Each pole, with its time constant and period."),
        Port.fixed("Basis functions", BufferedDataTable.TYPE, "Each basis function, lag by lag."),
        Port.fixed(
            "A and b",
            BufferedDataTable.TYPE,
            "The entries of the state matrix A and the input vector b, in upper triangular form."));
  }

  @Override
  protected Class<DesignerParameters> parametersClass() {
    return DesignerParameters.class;
  }

  @Override
  protected DesignerNodeModel createModel(PortsConfiguration ports) {
    return new DesignerNodeModel(ports);
  }
}
