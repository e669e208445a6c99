package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Series.arma;
import static org.plr.knime.core.model.Series.rmsOfLast;
import static org.plr.knime.core.model.Series.run;
import static org.plr.knime.core.model.Series.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.model.Series.Step;

/** Spikes, outages, bounds and new runs, one row ahead. The noise has deviation 1. */
class GuardsTest {
  private static List<Integer> flagged(List<Step> steps) {
    return IntStream.range(0, steps.size()).filter(t -> steps.get(t).anomaly()).boxed().toList();
  }

  private static double[] daily(int rows) {
    double[] values = arma(31, rows, 0, 0);
    Arrays.setAll(values, t -> 30 + 10 * Math.sin(t * Math.PI / 12) + values[t]);
    return values;
  }

  @Test
  void aSpikeDoesNotHideTheNext() {
    double[] values = arma(38, 500, 0, 0);
    values[400] = 9;
    values[410] = 5.5;
    assertEquals(List.of(400, 410), flagged(run(settings(), values)));
  }

  @Test
  void theRowAfterASpikeOnAWalkIsNotFlagged() {
    double[] values = arma(33, 500, 1, 0);
    values[300] = values[299] + 8;
    assertEquals(List.of(300), flagged(run(settings(), values)));
  }

  @ParameterizedTest
  @CsvSource({"-200, -200", "0, 0", "-1000, 1000", "-502, -498"})
  void outagesAreForgottenWithinTwoDays(double least, double most) {
    double[] values = daily(1_040);
    Random random = new Random(34);
    int[][] outages = {{300, 303}, {520, 544}, {800, 810}, {950, 968}};
    for (int[] outage : outages) {
      for (int t = outage[0]; t < outage[1]; t++) {
        values[t] = least + (most - least) * random.nextDouble();
      }
    }
    List<Step> steps = run(settings(), values);
    List<Step> clean = run(settings(), daily(values.length));
    assertEquals(1, rmsOfLast(steps, 24) / rmsOfLast(clean, 24), 0.3);
    assertEquals(1, steps.get(1_016).width() / clean.get(1_016).width(), 0.5);
  }

  @Test
  void aCodeOnAScheduleIsStillAnOutage() {
    double[] values = daily(1_500);
    Arrays.setAll(values, t -> t > 100 && t % 200 < 10 ? -999 : values[t]);
    assertEquals(1, rmsOfLast(run(settings(), values), 60), 0.3);
  }

  @Test
  void intervalsNarrowSoonAfterABurstOfNoise() {
    double[] values = arma(35, 700, 0, 0);
    Arrays.setAll(values, t -> values[t] * (t >= 600 && t < 640 ? 7 : 1));
    List<Step> steps = run(settings(), values);
    assertEquals(1, steps.get(699).width() / steps.get(599).width(), 0.4);
  }

  @Test
  void closingOnAScheduleIsLearnt() {
    double[] values = arma(36, 2_400, 0, 0);
    Arrays.setAll(values, t -> t % 24 > 20 ? 0 : 100 + values[t]);
    assertEquals(1, rmsOfLast(run(settings(), values), 480), 0.3);
  }

  @Test
  void aPredictionNeedsAnEarlierRowAndAnIntervalAnEarlierChange() {
    List<Step> steps = run(settings(), new double[] {5, 7, 6});
    assertEquals(Double.NaN, steps.get(0).predicted());
    assertEquals(5, steps.get(1).predicted());
    assertEquals(Double.NaN, steps.get(1).width());
    assertEquals(Double.NaN, steps.get(1).score());
    assertTrue(steps.get(2).width() > 0);
  }

  @Test
  void aColumnThatWasNeverNegativeIsNotPredictedSo() {
    double[] values = daily(300);
    Arrays.setAll(values, t -> Math.max(0, values[t] - 30));
    List<Step> steps = run(settings(), values);
    for (int t = 10; t < values.length; t++) {
      assertFalse(steps.get(t).lower() < 0 || steps.get(t).predicted() < 0);
      assertEquals(values[t] - steps.get(t).predicted(), steps.get(t).innovation());
    }
    assertTrue(run(settings().allowNegative(true), values).get(282).lower() < 0);
    values[200] = -1;
    assertTrue(run(settings(), values).get(282).lower() < 0);
  }

  @Test
  void aNewRunIsNoSurprise() {
    SeriesModel model = new SeriesModel(settings().inputs(List.of("u")).build());
    Random random = new Random(37);
    double squares = 0;
    for (int run = 0; run < 8; run++) {
      model.startExperiment();
      double ambient = 200 * random.nextDouble();
      double rise = 0;
      for (int t = 0; t < 80; t++) {
        rise += t > 20 ? (40 - rise) / 6 : 0;
        Prediction row = model.next(ambient + rise + random.nextGaussian(), t < 20 ? 0 : 1);
        assertEquals(t > 0, row.hasPrediction(0));
        assertFalse(t < 20 && (row.anomaly(0) || row.alarm(0)), run + ", " + t);
        squares += run >= 6 && t >= 8 ? Math.pow(row.innovation(0), 2) : 0;
      }
    }
    assertTrue(Math.sqrt(squares / (2 * 72)) < 1.4);
  }
}
