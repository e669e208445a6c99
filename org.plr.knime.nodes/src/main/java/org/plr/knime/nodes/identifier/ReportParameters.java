package org.plr.knime.nodes.identifier;

import java.util.Optional;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsPositiveIntegerValidation;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.dialog.OptionalDefaults;
import org.plr.knime.nodes.dialog.ResponseLength;

/** What the view and the snapshots show. None of it changes the model. */
@LoadDefaultsForAbsentFields
final class ReportParameters implements NodeParameters {
  @Widget(
      title = Labels.LENGTH,
      description =
          "The last lag of the responses in the view and in the snapshots. Unless it is set, those"
              + " in the view run until they settle, and the snapshots for 50 rows.")
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @OptionalWidget(defaultProvider = OptionalDefaults.Lags.class)
  @Persistor(ResponseLength.class)
  Optional<Integer> lags = Optional.empty();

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

  TableRun withSnapshots(TableRun run) {
    return run.snapshots(snapshotRows.orElse(0), lags.orElse(TableModel.DEFAULT_LAGS));
  }

  View view(RunResult run) {
    return View.report(run, lags.orElseGet(run.model()::settlingLags), horizon, new FutureInputs());
  }

  View view(TableModel model) {
    return View.report(model, lags.orElseGet(model::settlingLags), horizon, new FutureInputs());
  }
}
