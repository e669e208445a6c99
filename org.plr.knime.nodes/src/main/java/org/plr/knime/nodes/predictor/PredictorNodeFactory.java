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
        "Forecasts a time series from its model, scores new rows with it, or simulates it.",
        """
        <p>Uses a model from <i>SRDF Identifier</i> without changing it.</p>
        <p><b>Forecast</b> gives the rows after the model's last one, with intervals, for each column
        and group. They carry future time stamps if the model has a time column. If the model has
        drivers, connect a table of their future values, with its group columns. The rows are
        matched by time if the table has the time column, and otherwise taken in order. Drivers that
        it lacks are forecast too, which widens the intervals.</p>
        <p><b>Score rows</b> predicts each row of the table from those before it, and appends the
        same columns as <i>SRDF Identifier</i>. The rows should follow the model's last one. Since
        the model learns nothing, a lasting change in the series' behaviour stays visible. Scoring
        can be streamed. It sets the flow variables <i>srdf_run_alarms</i> and
        <i>srdf_run_anomalies</i>.</p>
        <p><b>Simulate</b> runs the model on the table's drivers alone, without looking at the
        series, and appends <i>x_simulated</i> and <i>x_error</i>. On rows that the model has not
        seen, this tests its responses. The flow variable <i>srdf_fit</i> is 100 for a perfect fit
        and 0 for one no better than the mean.</p>
        """,
        "The forecast with its backtest, the scored rows with their events, or the simulation.",
        List.of(
            "time series",
            "forecast",
            "seasonal",
            "demand",
            "sales",
            "holidays",
            "horizon",
            "backtest",
            "simulation",
            "anomaly detection",
            "monitoring",
            "apply",
            "PLR"));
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
            "The rows to score or simulate. For a forecast it is optional: the future drivers."));
  }

  @Override
  protected List<Port> outputs() {
    return List.of(
        Port.fixed(
            "Forecast or scored rows",
            BufferedDataTable.TYPE,
            "One row for each step, column and group; or the input table with the results"
                + " appended."),
        Port.tableOnRequest(
            PredictorNodeModel.ASSESSMENT,
            "By task: the errors of past forecasts at each step ahead, beside the naive ones; the"
                + " events among the scored rows; or the fit of the simulation."));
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
