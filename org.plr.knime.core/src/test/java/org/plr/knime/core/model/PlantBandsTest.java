package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Plants.answer;
import static org.plr.knime.core.model.Plants.driven;
import static org.plr.knime.core.model.Plants.holds;
import static org.plr.knime.core.model.Plants.lag;
import static org.plr.knime.core.model.Plants.noise;
import static org.plr.knime.core.model.Plants.ringing;
import static org.plr.knime.core.model.Plants.switching;
import static org.plr.knime.core.model.Plants.twoLags;
import static org.plr.knime.core.model.Series.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Experiments that say little, on which a band must still hold. */
class PlantBandsTest {
  private static final Settings.Builder TWO_INPUTS = Series.settings().inputs(List.of("u", "v"));

  /** Of ten lags, evenly spread over so many after the dead time. */
  private static long held(SeriesModel model, DoubleUnaryOperator plant, int deadTime, int lags) {
    List<Estimate> found = model.stepResponses(deadTime + lags).get(1).lags();
    return IntStream.rangeClosed(1, 10)
        .map(part -> deadTime + lags * part / 10)
        .filter(lag -> holds(found.get(lag), plant.applyAsDouble(lag)))
        .count();
  }

  private static SeriesModel lastRows(DoubleUnaryOperator plant, long seed, double hold) {
    double[] input = switching(seed, 404, hold);
    double[] output = answer(plant, input, noise(seed + 1, 404, 0, 0.05));
    return fit(driven(), Arrays.copyOfRange(output, 300, 404), Arrays.copyOfRange(input, 300, 404));
  }

  @Test
  void bandsHoldOnAShortRecordOfASlowPlantWithALongDeadTime() {
    Random random = new Random(1);
    long held = 0;
    for (int run = 0; run < 60; run++) {
      int deadTime = random.nextInt(10, 31);
      double slow = random.nextDouble(5, 30);
      DoubleUnaryOperator plant =
          run % 3 == 0
              ? ringing(2 * slow, slow, deadTime)
              : twoLags(slow, slow / 2, run % 3 == 1 ? 0 : -slow, deadTime);
      held += held(lastRows(plant, random.nextLong(), 15), plant, deadTime, (int) (5 * slow));
    }
    assertTrue(held >= 540, held + " of 600 bands hold");
  }

  @Test
  void bandsHoldForOverlappingStepsUnderASmoothDrift() {
    Random random = new Random(2);
    long held = 0;
    for (int run = 0; run < 24; run++) {
      double[][] inputs = new double[2][450];
      for (int step = 0; step < 6; step++) {
        int row = 10 + 65 * step + random.nextInt(50);
        Arrays.fill(inputs[step % 2], row, 450, step == 0 ? 1 : random.nextDouble());
      }
      double[] drift = noise(random.nextLong(), 450, 0.97, 0.0008);
      double[] sensor = noise(random.nextLong(), 450, 0, 0.005);
      Arrays.parallelPrefix(drift, Double::sum);
      Arrays.setAll(drift, row -> drift[row] + sensor[row]);
      DoubleUnaryOperator plant = twoLags(random.nextDouble(20, 90), 12, 0, 5);
      double[] output = answer(plant, inputs[0], answer(lag(0.7, 40, 8), inputs[1], drift));
      held += held(fit(TWO_INPUTS, output, inputs[0], inputs[1]), plant, 5, 150);
    }
    assertTrue(held >= 216, held + " of 240 bands hold");
  }

  @Test
  void fiveInputsOnFewRowsGetNoCurvesAndBandsThatHold() {
    Random random = new Random(4);
    long held = 0;
    for (int run = 0; run < 20; run++) {
      double[][] signals = new double[6][];
      signals[0] = noise(random.nextLong(), 130, 0.95, 0.1);
      for (int input = 1; input <= 5; input++) {
        signals[input] = noise(random.nextLong(), 130, 0.95, 1);
        signals[0] = answer(lag(1.0 / input, 2 + input, 1), signals[input], signals[0]);
      }
      SeriesModel model = fit(Series.settings().inputs(List.of("a", "b", "c", "d", "e")), signals);
      assertEquals(List.of(), model.curves());
      held += held(model, lag(1, 3, 1), 1, 20);
    }
    assertTrue(held >= 180, held + " of 200 bands hold");
  }

  @Test
  void immediateEffectsSeldomGetALag() {
    Random random = new Random(3);
    int lagged = 0;
    for (int run = 0; run < 200; run++) {
      double[] promotion = switching(random.nextLong(), 104, 4);
      double[] price = switching(random.nextLong(), 104, 10);
      double[] sales = noise(random.nextLong(), 104, 0.4, 5);
      Arrays.setAll(sales, week -> sales[week] + 100 + 30 * promotion[week] - 15 * price[week]);
      List<ResponseSummary> found = fit(TWO_INPUTS, sales, promotion, price).responseSummaries();
      assertEquals(3, found.size());
      lagged +=
          found.stream().skip(1).anyMatch(one -> one.settlingTime().orElseThrow() > 0) ? 1 : 0;
    }
    assertTrue(lagged <= 7, lagged + " of 200 have a lag");
  }
}
