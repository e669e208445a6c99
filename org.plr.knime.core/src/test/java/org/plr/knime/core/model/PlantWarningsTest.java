package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Plants.answer;
import static org.plr.knime.core.model.Plants.assertWarns;
import static org.plr.knime.core.model.Plants.driven;
import static org.plr.knime.core.model.Plants.error;
import static org.plr.knime.core.model.Plants.gain;
import static org.plr.knime.core.model.Plants.holds;
import static org.plr.knime.core.model.Plants.lag;
import static org.plr.knime.core.model.Plants.noise;
import static org.plr.knime.core.model.Plants.step;
import static org.plr.knime.core.model.Plants.summary;
import static org.plr.knime.core.model.Plants.switching;
import static org.plr.knime.core.model.Plants.times;
import static org.plr.knime.core.model.Series.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.model.Warning.Kind;

class PlantWarningsTest {
  private static final DoubleUnaryOperator LAG = lag(2, 10, 3);

  /** y = 0.9 y + 0.2 u + e a row later, under a PI controller whose set point hardly moves. */
  private static SeriesModel loop(Settings.Builder settings) {
    double[] noise = noise(1, 1_500, 0, 0.05);
    SeriesModel model = new SeriesModel(settings.build());
    double output = 0;
    double integral = 0;
    for (int row = 0; row < noise.length; row++) {
      double error = (row / 200 % 2 == 0 ? 0.1 : -0.1) - output;
      integral += 0.1 * error;
      model.next(output, error + integral);
      output = 0.9 * output + 0.2 * (error + integral) + noise[row];
    }
    return model;
  }

  @Test
  void aHealthyExperimentRaisesNone() {
    double[] input = switching(2, 600, 12);
    assertEquals(
        List.of(), fit(driven(), answer(LAG, input, noise(3, 600, 0.8, 0.1)), input).warnings());
  }

  @Test
  void feedbackIsNamedAndThePlantIsFoundAllTheSame() {
    SeriesModel unaware = loop(driven());
    SeriesModel told = loop(driven().inputDelay(1));
    assertWarns(unaware, Kind.FEEDBACK, "\"u\"", "feedback", "input delay");
    assertWarns(loop(driven().poles(Series.poles("", "0x2", "0x2"))), Kind.FEEDBACK);
    assertFalse(Series.warningKinds(told).contains(Kind.FEEDBACK));
    for (SeriesModel model : List.of(unaware, told)) {
      Estimate found = model.stepResponses(5).get(1).lags().get(5);
      assertEquals(0.819, found.value(), 0.2);
      assertTrue(holds(found, 0.819));
    }
  }

  @Test
  void collinearInputsAreNamedAndShareOneEffectWithoutBands() {
    double[] celsius = Series.arma(4, 300, 0.5, 0);
    double[] output = answer(t -> -10, celsius, noise(5, 300, 0, 1));
    SeriesModel model =
        fit(Series.settings().inputs(List.of("c", "f")), output, celsius, times(celsius, 1.8, 32));
    assertWarns(model, Kind.COLLINEAR_INPUTS, "\"c\"", "\"f\"");
    assertEquals(-10, gain(model), 0.2);
    assertTrue(summary(model).gain().orElseThrow().interval().isEmpty());
    assertEquals(ResponseSummary.Kind.UNKNOWN, model.responseSummaries().get(2).kind());
  }

  @Test
  void anInputThatHardlyMovedGetsAWideBand() {
    double[] input = noise(6, 300, 0, 0.001);
    SeriesModel model = fit(driven(), answer(LAG, input, noise(7, 300, 0.5, 0.1)), input);
    assertWarns(model, Kind.WEAK_INPUT, "\"u\"", "hardly moved");
    assertTrue(holds(model.stepResponses(50).get(1).lags().get(50), 2));
  }

  @Test
  void aLagThatOutlastsTheRowsIsNotTakenForAnIntegratorWithoutAWarning() {
    double[] input = step(20, 300);
    for (int seed = 0; seed < 8; seed++) {
      double[] drift = noise(7919L * seed + 3, 300, 0.995, 0.002);
      double[] output = answer(Plants.twoLags(600, 60, 0, 5), input, drift);
      assertWarns(fit(driven(), output, input), Kind.WEAK_INPUT, "do not show where");
    }
  }

  @Test
  void aPlainIntegratorGetsNoWarning() {
    double[] input = step(20, 300);
    double[] output = answer(lag -> 0.004 * Math.max(0, lag - 5), input, noise(3, 300, 0.9, 0.006));
    SeriesModel model = fit(driven(), output, input);
    assertEquals(ResponseSummary.Kind.INTEGRATING, summary(model).kind());
    assertEquals(List.of(), model.warnings());
  }

  @Test
  void aStepThatHasLeftTheKeptRowsIsUnknownNotZero() {
    int rows = SeriesModel.mostKeptRows(driven().build()) + 200;
    double[] input = step(50, rows);
    SeriesModel model = fit(driven(), answer(LAG, input, noise(8, rows, 0, 0.02)), input);
    assertWarns(model, Kind.WEAK_INPUT, "has not moved in the last");
    assertEquals(ResponseSummary.Kind.UNKNOWN, summary(model).kind());
    assertTrue(model.stepResponses(9).get(1).lags().get(9).interval().isEmpty());
  }

  @Test
  void aMissingInputShowsInTheFreeRun() {
    double[] input = switching(9, 900, 10);
    double[] hidden = answer(lag(5, 15, 0), switching(10, 900, 60), noise(11, 900, 0, 0.02));
    assertWarns(fit(driven(), answer(LAG, input, hidden), input), Kind.POOR_FREE_RUN, "\"value\"");
  }

  @Test
  void aPlantThatChangedHalfwayIsTakenAsItIsNow() {
    double[] input = switching(12, 1_000, 12);
    double[] noise = noise(13, 1_000, 0, 0.05);
    double[] output = answer(LAG, input, noise);
    System.arraycopy(answer(lag(0.7, 3, 9), input, noise), 0, output, 0, 500);
    SeriesModel model = fit(driven(), output, input);
    assertWarns(model, Kind.PLANT_CHANGED, "near row 50");
    assertEquals(0, error(model, LAG, 60), 0.03);
  }

  @Test
  void awkwardRowsGiveFiniteResultsOfEveryKind() {
    Random random = new Random(14);
    double[] odd = {0, 1, Double.NaN, 1e9};
    for (int run = 0; run < 120; run++) {
      int inputs = 1 + run % 2;
      Settings.Builder settings =
          Series.settings()
              .inputs(List.of("u", "v").subList(0, inputs))
              .inputDelay(run % 7 == 0 ? 4 : 0);
      SeriesModel model =
          new SeriesModel((run % 5 == 0 ? settings.forgetting(0.8) : settings).build());
      double[] row = new double[1 + inputs];
      double rate = random.nextDouble();
      for (int rows = run % 3 == 0 ? run / 12 : random.nextInt(150); rows > 0; rows--) {
        for (int signal = 0; signal < row.length; signal++) {
          double fresh =
              run % 4 == 0 ? odd[random.nextInt(4)] : row[signal] + random.nextGaussian();
          row[signal] = random.nextDouble() < rate * rate ? fresh : row[signal];
        }
        if (run % 6 == 1 && random.nextInt(15) == 0) {
          model.startExperiment();
        }
        model.next(row);
      }
      assertTrue(
          Arrays.stream(Series.values(model.stepResponses(20).get(1))).allMatch(Double::isFinite),
          "run " + run);
      assertEquals(4, model.frequencyResponses(4).get(1).points().size(), "run " + run);
      assertEquals(row.length, model.responseSummaries().size());
      assertTrue(
          model.reducedModels().stream().allMatch(small -> Double.isFinite(small.error())),
          "run " + run);
      assertTrue(model.warnings().stream().noneMatch(warning -> warning.message().contains("NaN")));
      assertFalse(Double.isInfinite(model.simulator().next(row).predicted(0)));
    }
  }
}
