package org.plr.knime.nodes.predictor;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.plr.knime.nodes.lifecycle.PlrNodeFactory;
import org.plr.knime.nodes.port.ModelPortObject;

/** SRDF Predictor. The name of this class identifies the node in saved workflows. */
public final class PredictorNodeFactory extends PlrNodeFactory<PredictorNodeModel> {
  @Override
  protected Help help() {
    return new Help(
        "SRDF Predictor",
        NodeType.Predictor,
        "Forecasts a time series from its model, or scores new rows with it.",
        """
        <p>Uses a model from <i>SRDF Identifier</i> without changing it.</p>
        <p><b>Forecast</b> gives the rows after the model's last one, with intervals, for each column
        and group. They carry future time stamps if the model has a time column. If the model has
        inputs, connect a table of their future values, one row for each step, with the group column
        if there is one.</p>
        <p><b>Score rows</b> predicts each row of the table from those before it, and appends the
        same columns as <i>SRDF Identifier</i>. The rows should follow the model's last one. Since
        the model learns nothing, a lasting change in the series' behaviour stays visible. Scoring
        can be streamed.</p>
        """,
        "The forecast with its interval, or the scored rows with their anomalies.",
        List.of("time series", "forecast", "horizon", "anomaly detection", "apply", "PLR"));
  }

  @Override
  protected List<Port> inputs() {
    return List.of(
        Port.fixed(
            "Model",
            ModelPortObject.TYPE_OPTIONAL,
            "The model from <i>SRDF Identifier</i>, unless the dialog names a model file."),
        Port.fixed(
            "Rows or future inputs",
            BufferedDataTable.TYPE_OPTIONAL,
            "The rows to score. For a forecast it is optional: the future values of the inputs."));
  }

  @Override
  protected List<Port> outputs() {
    return List.of(
        Port.fixed(
            "Forecast or scored rows",
            BufferedDataTable.TYPE,
            "One row for each step, column and group; or the input table with the results"
                + " appended."));
  }

  @Override
  protected Class<PredictorParameters> parametersClass() {
    return PredictorParameters.class;
  }

  @Override
  protected PredictorNodeModel createModel(PortsConfiguration ports) {
    return new PredictorNodeModel(ports);
  }
}
