package org.plr.knime.core.model.internal.response;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.FreeRunFit;
import org.plr.knime.core.model.FreeRun;
import org.plr.knime.core.model.internal.plant.FreeRunner;
import org.plr.knime.core.model.internal.plant.Plant;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Signals;

/** Runs a model free over its own kept rows. */
final class FreeRuns {
  private FreeRuns() {}

  static Optional<FreeRun> of(Evidence evidence, Optional<Plant> plant) {
    History history = evidence.history();
    int columns = evidence.settings().columns().size();
    int signals = Signals.count(evidence.settings());
    if (history.size() == 0 || signals == columns) {
      return Optional.empty();
    }
    double[][] simulated = new double[columns][history.size()];
    if (plant.isPresent()) {
      Arrays.setAll(simulated, plant.get()::freeRun);
    } else {
      FreeRunner runner = new LoopRunner(evidence);
      double[] row = new double[signals];
      double[] values = new double[columns];
      for (int kept = 0; kept < history.size(); kept++) {
        runner.next(history.row(kept, row), kept == 0 || history.startsRun(kept), values);
        for (int column = 0; column < columns; column++) {
          simulated[column][kept] = values[column];
        }
      }
    }
    return Optional.of(
        new FreeRun(
            evidence.rows() - history.size() + 1,
            IntStream.range(columns, signals)
                .mapToObj(signal -> list(evidence.cleanSignal(signal)))
                .toList(),
            IntStream.range(0, columns)
                .mapToObj(column -> column(evidence.cleanSignal(column), simulated[column]))
                .toList()));
  }

  private static FreeRun.Column column(double[] measured, double[] simulated) {
    FreeRunFit fit = new FreeRunFit();
    for (int row = 0; row < measured.length; row++) {
      fit.add(measured[row], simulated[row]);
    }
    return new FreeRun.Column(list(measured), list(simulated), fit.percent());
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }
}
