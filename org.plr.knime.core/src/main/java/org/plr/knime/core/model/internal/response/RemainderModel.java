package org.plr.knime.core.model.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.identification.fit.Disturbance;
import org.plr.knime.core.model.internal.plant.Plant;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.History;

/**
 * One filter on what the inputs leave of all columns, for the responses to their innovations. The
 * one-step model will not do for those, since a column's own past carries the inputs' effects too.
 */
final class RemainderModel {
  private static final int UNFITTED_LAGS = 4;

  /** Bounds the filter's work a row, n p². */
  private static final int MOST_WORK = 1_000;

  private RemainderModel() {}

  static Fit of(Evidence evidence, Plant plant) {
    Settings whole = evidence.settings();
    int columns = whole.columns().size();
    double forgetting = whole.forgetting().orElse(1);
    int lags = Math.min(columns, 2);
    double smoothing = 0;
    for (int column = 0; column < columns; column++) {
      Optional<Disturbance> disturbance = plant.disturbance(column);
      lags = Math.max(lags, disturbance.map(Disturbance::order).orElse(UNFITTED_LAGS));
      smoothing = Math.max(smoothing, disturbance.map(Disturbance::smoothing).orElse(0.0));
    }
    lags = Math.max(1, Math.min(lags, MOST_WORK / (columns * columns * columns)));
    // A pole at θ and the others at zero span the predictor of that disturbance exactly.
    List<Pole> poles = new ArrayList<>(Collections.nCopies(lags, Pole.of(0)));
    if (smoothing > 0 && smoothing < forgetting) {
      poles.add(Pole.of(smoothing));
    }
    Settings settings =
        Settings.forColumns(whole.columns())
            .poles(new ChannelPoles(Poles.NONE, new Poles(poles), Poles.NONE))
            .forgetting(forgetting)
            .confidence(whole.confidence())
            .build();
    double[][] remainders = new double[columns][];
    Arrays.setAll(remainders, plant::remainder);
    History history = new History(settings, Format.CURRENT);
    double[] row = new double[columns];
    for (int kept = 0; kept < evidence.history().size(); kept++) {
      int at = kept;
      Arrays.setAll(row, column -> remainders[column][at]);
      if (history.size() > 0 || Arrays.stream(row).anyMatch(Double::isFinite)) {
        history.add(row, Double.NaN, history.size() > 0 && evidence.history().startsRun(kept));
      }
    }
    return new Evidence(
            Blueprint.of(settings, Format.CURRENT), history.size(), history, null, Timeline.NONE)
        .fit();
  }
}
