package org.plr.knime.benchmarks.accuracy;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.SteadyCurve;

/** How often random plants get a curve, rightly or not, and how often its bands hold. */
final class CurveCoverage {
  private static final List<DoubleUnaryOperator> CURVES =
      List.of(
          x -> Math.min(x, 0.3),
          Math::exp,
          x -> Math.tanh(2 * x),
          x -> Math.signum(x) * Math.max(0, Math.abs(x) - 0.3));

  private enum Trial {
    LINEAR("linear"),
    LINEAR_DRIFT("linear, under a drift"),
    BEFORE("a curve before the response"),
    BEFORE_DRIFT("the same, under a drift"),
    AFTER("a curve after the response"),
    PLAY("play of a tenth of the range");

    final String label;

    Trial(String label) {
      this.label = label;
    }
  }

  private CurveCoverage() {}

  static void print(int runs, PrintWriter out) {
    out.println("\n| Plant | Gets a curve or play | Effect band | Gain band |\n|---|--:|--:|--:|");
    long seed = 0;
    for (Trial trial : Trial.values()) {
      Share effect = new Share();
      Share gain = new Share();
      Random random = new Random(seed++);
      int curved = 0;
      boolean linear = trial == Trial.LINEAR || trial == Trial.LINEAR_DRIFT;
      for (int run = 0; run < runs; run++) {
        DoubleUnaryOperator truth =
            linear || trial == Trial.PLAY ? x -> x : CURVES.get(run / 4 % 4);
        for (SteadyCurve curve : learn(trial, run, truth, random).curves()) {
          curved++;
          for (SteadyCurve.Point point : curve.points()) {
            double x = point.value();
            effect.add(
                point.effect(),
                truth.applyAsDouble(x) - truth.applyAsDouble(curve.operatingPoint()));
            gain.add(
                point.gain(),
                (truth.applyAsDouble(x + 0.02) - truth.applyAsDouble(x - 0.02)) / 0.04);
          }
        }
      }
      out.printf(
          Locale.ROOT,
          "| %s | %.0f%% | %s | %s |%n",
          trial.label,
          100.0 * curved / runs,
          linear ? "" : effect,
          linear ? "" : gain);
    }
  }

  private static SeriesModel learn(Trial trial, int run, DoubleUnaryOperator curve, Random random) {
    int rows = random.nextInt(400, 1_600);
    int hold = random.nextInt(15, 65);
    double[] input = PlantCoverage.noise(random, rows, 0.95, 0.6);
    if (run % 3 > 0) {
      Arrays.setAll(input, row -> row % hold == 0 ? random.nextDouble(-1, 1) : input[row - 1]);
    }
    double[] drive =
        trial == Trial.AFTER ? input.clone() : Arrays.stream(input).map(curve).toArray();
    double[] inner = new double[rows];
    Arrays.fill(inner, drive[0]);
    KnownPlant plant = KnownPlant.draw(random, run, 8);
    for (int row = 1; row < rows; row++) {
      if (trial == Trial.PLAY) {
        drive[row] = Math.max(input[row] - 0.1, Math.min(input[row] + 0.1, drive[row - 1]));
      }
      plant.answer(drive[row] - drive[row - 1], row, inner);
    }
    double[] noise = PlantCoverage.noise(random, rows, random.nextDouble(0.8), 0.03);
    SeriesModel model =
        new SeriesModel(Settings.forColumns(List.of("y")).inputs(List.of("u")).build());
    double drift = 0;
    for (int row = 0; row < rows; row++) {
      drift +=
          trial == Trial.LINEAR_DRIFT || trial == Trial.BEFORE_DRIFT
              ? 0.01 * random.nextGaussian()
              : 0;
      double clean = trial == Trial.AFTER ? curve.applyAsDouble(inner[row]) : inner[row];
      model.next(clean + noise[row] + drift, input[row]);
    }
    return model;
  }
}
