package org.plr.knime.nodes.identifier;

import java.util.List;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.plr.knime.nodes.lifecycle.PlrNodeFactory;
import org.plr.knime.nodes.port.BasisPortObject;
import org.plr.knime.nodes.port.ModelPortObject;

/** SRDF Identifier. The name of this class identifies the node in saved workflows. */
public final class IdentifierNodeFactory extends PlrNodeFactory<IdentifierNodeModel> {
  @Override
  protected Help help() {
    return new Help(
        "SRDF Identifier",
        NodeType.Learner,
        "Learns a time series row by row, predicts each row and raises alarms.",
        """
        <p>Reads a time series in order of time. Each row is predicted from the rows before
        it and then learned from, so the model adapts as the series changes. Choose a column and
        execute: level, trend, seasons and missing values are handled for you. The method is Mullhaupt
        and Riedel's square root displacement filter (SRDF).</p>
        <p>For each modelled column <i>x</i> the node appends:</p>
        <ul>
        <li><i>x_predicted</i>, and its interval <i>x_lower</i> to <i>x_upper</i>;</li>
        <li><i>x_innovation</i>, the surprise: the value minus the prediction;</li>
        <li><i>x_score</i>, the surprise in standard deviations;</li>
        <li><i>x_anomaly</i>, whether the score is beyond the threshold;</li>
        <li><i>x_alarm</i>, true once at the start of an event that is unusual for this series, and
        <i>x_alarm_kind</i>.</li>
        </ul>
        <p><i>warm_up</i> marks the first rows, whose predictions are not yet to be trusted.</p>
        <p>To watch a whole machine, model its sensors jointly. The node then also appends
        <i>monitor_score</i>, whose limit is 1; <i>monitor_fault</i>, true for as long as they are
        off their healthy behaviour; and <i>monitor_cause</i>, the columns most at fault. Learn
        healthy rows here, and score new ones with <i>SRDF Predictor</i>.</p>
        <p>Give the model to <i>SRDF Predictor</i> for forecasts, or to <i>Impulse Response
        Plot</i>. Give it to another <i>SRDF Identifier</i> with later rows, and it continues exactly
        as if all rows had come in one table; with a time column, it skips those that it has learnt.
        Add the port Events for a list of the alarms, and Components,
        Coefficients or Snapshots to look inside the model.</p>
        <p>The diagnostics are also flow variables, such as <i>srdf_rmse</i>. <i>srdf_run_alarms</i>
        and <i>srdf_run_anomalies</i> count this execution alone. A sorted table can be
        streamed.</p>
        """,
        "The report: the series against its predictions, events, a forecast and the responses.",
        List.of(
            "time series",
            "forecast",
            "seasonal",
            "demand",
            "alarm",
            "outlier",
            "anomaly detection",
            "change point",
            "fault detection",
            "monitoring",
            "system identification",
            "ARIMA",
            "recursive least squares",
            "PLR"));
  }

  @Override
  protected List<Port> inputs() {
    return List.of(
        Port.fixed(
            "Series",
            BufferedDataTable.TYPE,
            "The rows. Without a time column, they must be in order of time."),
        Port.fixed(
            "Basis",
            BasisPortObject.TYPE_OPTIONAL,
            "Optional: fixed poles from <i>TIB Designer</i>. Without them the node chooses."),
        Port.fixed(
            "Model to continue",
            ModelPortObject.TYPE_OPTIONAL,
            "Optional: a model of the earlier rows. It keeps its own settings."),
        Port.tableOnRequest(
            IdentifierNodeModel.START_COEFFICIENTS,
            "Coefficients to start from, laid out like the Coefficients output. They need a basis"
                + " with the same poles."));
  }

  @Override
  protected List<Port> outputs() {
    return List.of(
        Port.fixed(
            "Predictions",
            BufferedDataTable.TYPE,
            "The input table with predictions, intervals, scores, anomaly flags and alarms appended."),
        Port.fixed("Model", ModelPortObject.TYPE, "The model after the last row."),
        Port.fixed(
            "Diagnostics",
            BufferedDataTable.TYPE,
            "For each column and group: RMSE, MAE, skill against repeating the last value, the"
                + " Ljung-Box test, and whether the model is stable and invertible."),
        Port.tableOnRequest(
            IdentifierNodeModel.COMPONENTS,
            "What was chosen: each component of the model with its weight, baseline, poles and"
                + " forgetting factor."),
        Port.tableOnRequest(
            IdentifierNodeModel.COEFFICIENTS, "The coefficient of each basis function."),
        Port.tableOnRequest(
            IdentifierNodeModel.SNAPSHOTS,
            "The impulse response over time. Set <i>Rows between snapshots</i> to fill it."),
        Port.tableOnRequest(
            IdentifierNodeModel.EVENTS,
            "One row for each alarm: its start, end, column, kind and size."));
  }

  @Override
  protected Class<IdentifierParameters> parametersClass() {
    return IdentifierParameters.class;
  }

  @Override
  protected IdentifierNodeModel createModel(PortsConfiguration ports) {
    return new IdentifierNodeModel(ports);
  }
}
