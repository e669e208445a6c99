package org.plr.knime.nodes.identifier;

import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.nodes.dialog.OptionalDefaults;

/** What the view and the snapshots show. None of it changes the model. */
@LoadDefaultsForAbsentFields
final class ReportParameters implements NodeParameters {
  @Widget(
      title = "Length of the response (lags)",
      description = "The last lag of the responses in the view and in the snapshots.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  int lags = TableModel.DEFAULT_LAGS;

  @Widget(
      title = "Forecast in the view (rows)",
      description =
          "How far the view forecasts; 0 leaves the forecast out. For a table of it, use <i>SRDF"
              + " Predictor</i>.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  int horizon = TableModel.DEFAULT_HORIZON;

  @Widget(
      title = "Rows between snapshots",
      description =
          "Records the impulse response after every so many rows of a series. The view then shows"
              + " how it changes, and the Snapshots port lists it.")
  @NumberInputWidget(minValidation = IsPositiveIntegerValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.SnapshotRows.class)
  Optional<Integer> snapshotRows = Optional.empty();
}
