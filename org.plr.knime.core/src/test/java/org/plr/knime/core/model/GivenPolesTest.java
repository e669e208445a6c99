package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Series.arma;
import static org.plr.knime.core.model.Series.fit;
import static org.plr.knime.core.model.Series.poles;
import static org.plr.knime.core.model.Series.rmsOfLast;
import static org.plr.knime.core.model.Series.run;
import static org.plr.knime.core.model.Series.settings;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** With given poles the operating point is fitted, so it stays out of the responses. */
class GivenPolesTest {
  private static final int ROWS = 300;
  private static final int LAGS = 200;
  private static final double POLE = 0.9;
  private static final double GAIN = 2;

  /** The output and the input: a lag behind a dead time of 3 rows, with noise of 1% of the step. */
  private static double[][] stepTest(long seed, int rowsBefore, double drift) {
    Random random = new Random(seed);
    double[][] signals = new double[2][ROWS];
    double level = 0;
    for (int t = 0; t < ROWS; t++) {
      level = POLE * level + (t >= rowsBefore + 3 ? (1 - POLE) * GAIN * 5 : 0);
      signals[0][t] = 50 + drift * t + level + 0.1 * random.nextGaussian();
      signals[1][t] = t < rowsBefore ? 30 : 35;
    }
    return signals;
  }

  private static Settings.Builder plant(String past, String input) {
    return settings().inputs(List.of("u")).poles(poles("", past, input));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1   |           | 0x3,0.9x2       | MEAN | 0",
        "5   |           | 0x3,0.85x3      | MEAN | 0",
        "100 |           | 0x3,0.85x3      | MEAN | 0",
        "20  | 0,0.5,0.8 | 0x6             | MEAN | 0",
        "60  |           | 0x3,0.8+0.1i,0.9 | MEAN | 0",
        "60  |           | 0x3,0.9x2       | LINE | 0.02"
      })
  void aStepTestGivesItsGainWithinAnHonestBand(
      int rowsBefore, String past, String input, Baseline baseline, double drift) {
    int trials = 60;
    int covered = 0;
    for (int seed = 0; seed < trials; seed++) {
      Settings.Builder settings = plant(past == null ? "" : past, input).baseline(baseline);
      SeriesModel model = fit(settings, stepTest(seed, rowsBefore, drift));
      Estimate gain = model.stepResponses(LAGS).get(1).lags().get(LAGS);
      Estimate.Interval band = gain.interval().orElseThrow();
      assertEquals(GAIN, gain.value(), 0.05 * GAIN);
      assertTrue(band.upper() - band.lower() < 0.2 * GAIN, band::toString);
      covered += band.lower() <= GAIN && GAIN <= band.upper() ? 1 : 0;
    }
    assertTrue(covered >= 0.9 * trials, covered + " of " + trials);
  }

  @Test
  void forecastsAndCoefficientsShowTheSameGain() {
    SeriesModel model = fit(plant("", "0x3,0.9"), stepTest(1, 40, 0));

    List<Estimate> back =
        model.forecast(LAGS, Collections.nCopies(LAGS, new double[] {30})).get(0).steps();
    assertEquals(50, back.get(LAGS - 1).value(), 0.05);
    double basisGain = Math.sqrt((1 + POLE) / (1 - POLE));
    assertEquals(GAIN, basisGain * model.coefficients().get(3).real(), 0.02);
  }

  @ParameterizedTest
  @EnumSource(names = {"TREND", "LINE"})
  void aFittedSlopeGoesOnInTheForecast(Baseline baseline) {
    double[] values = arma(1, 400, 0.5, 0);
    Arrays.setAll(values, t -> 0.1 * values[t] - 3 + 0.5 * t);
    SeriesModel model = fit(settings().poles(poles("", "0x4", "")).baseline(baseline), values);

    assertEquals(-3 + 0.5 * 499, model.forecast(100, List.of()).get(0).steps().get(99).value(), 1);
  }

  @Test
  void anInputThatRestedForAgesIsLearntAgainWithoutABurst() {
    int rest = 30_000;
    double[] input = new double[rest + 2_000];
    Arrays.setAll(input, t -> t < 50 ? 0 : t < rest || t / 40 % 2 == 0 ? 5 : 3);
    double[] values = arma(2, input.length, 0, 0);
    Arrays.setAll(values, t -> values[t] + (t > 0 ? 4 * input[t - 1] : 0));

    List<Series.Step> steps = run(plant("0x2", "0x4"), values, input);

    assertTrue(steps.stream().skip(100).allMatch(step -> Math.abs(step.innovation()) < 15));
    assertEquals(1, rmsOfLast(steps, 1_000), 0.1);
  }
}
