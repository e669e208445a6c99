package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Plants.answer;
import static org.plr.knime.core.model.Plants.driven;
import static org.plr.knime.core.model.Plants.error;
import static org.plr.knime.core.model.Plants.gain;
import static org.plr.knime.core.model.Plants.holds;
import static org.plr.knime.core.model.Plants.lag;
import static org.plr.knime.core.model.Plants.noise;
import static org.plr.knime.core.model.Plants.ringing;
import static org.plr.knime.core.model.Plants.step;
import static org.plr.knime.core.model.Plants.summary;
import static org.plr.knime.core.model.Plants.switching;
import static org.plr.knime.core.model.Plants.times;
import static org.plr.knime.core.model.Plants.twoLags;
import static org.plr.knime.core.model.Series.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlantTest {
  private static final DoubleUnaryOperator LAG = lag(2, 30, 10);

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 50})
  void oneStepGivesGainDeadTimeAndTimeConstant(int before) {
    double[] input = step(before, before + 250);
    double[] output = answer(LAG, input, noise(before, input.length, 0, 0.02));
    SeriesModel model = fit(driven(), times(output, 1, 50), times(input, 1, 30));
    assertEquals(2, gain(model), 0.04);
    assertEquals(10, summary(model).deadTime().orElseThrow(), 1);
    assertEquals(30, summary(model).timeConstant().orElseThrow(), 1);
    assertEquals(128, summary(model).settlingTime().orElseThrow(), 5);
    assertEquals(160, model.settlingLags(), 8);
    assertTrue(summary(model).period().isEmpty());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9})
  void stepTestsOfEveryShapeAreRightAndTheirBandsHold(double colour) {
    Random random = new Random(3);
    int right = 0;
    int held = 0;
    for (int run = 0; run < 30; run++) {
      int deadTime = random.nextInt(31);
      double slow = random.nextDouble(4, 25);
      DoubleUnaryOperator plant =
          run % 3 == 0
              ? ringing(2 * slow, slow, deadTime)
              : twoLags(slow, slow / 3, run % 3 == 1 ? 0 : -slow, deadTime);
      int before = 1 + random.nextInt(run % 2 == 0 ? 5 : 100);
      int lags = deadTime + (int) (7 * slow);
      double[] input = step(before, before + lags + 20);
      SeriesModel model =
          fit(driven(), answer(plant, input, noise(run, input.length, colour, 0.01)), input);
      right += error(model, plant, lags) < 0.03 && Math.abs(gain(model) - 1) < 0.05 ? 1 : 0;
      List<Estimate> found = model.stepResponses(lags).get(1).lags();
      for (int part = 1; part <= 10; part++) {
        int lag = deadTime + (lags - deadTime) * part / 10;
        held += holds(found.get(lag), plant.applyAsDouble(lag)) ? 1 : 0;
      }
    }
    assertTrue(right >= 27, right + " of 30 are right");
    assertTrue(held >= 270, held + " of 300 bands hold");
  }

  @Test
  void ringingHasItsPeriodAndOvershoot() {
    double[] input = switching(1, 600, 20);
    ResponseSummary found =
        summary(fit(driven(), answer(ringing(24, 20, 3), input, noise(2, 600, 0, 0.02)), input));
    assertEquals(24, found.period().orElseThrow(), 0.3);
    assertEquals(100 * Math.exp(-12 / 20.0), found.overshoot().orElseThrow(), 2);
  }

  @Test
  void anIntegratorIsNamedWithItsSlope() {
    double[] input = switching(3, 500, 15);
    double[] output = answer(t -> 0.05 * Math.max(0, t - 4), input, noise(4, 500, 0, 0.05));
    Arrays.setAll(output, row -> output[row] - 0.025 * row);
    ResponseSummary found = summary(fit(driven(), output, input));
    assertEquals(ResponseSummary.Kind.INTEGRATING, found.kind());
    assertTrue(found.gain().isEmpty());
    assertEquals(0.05, found.slope().orElseThrow().value(), 0.001);
    assertEquals(4, found.deadTime().orElseThrow(), 0.5);
  }

  @Test
  void aCoarseSensorWithOneRowBeforeTheStepIsEnough() {
    double[] input = times(step(1, 800), 50, 0);
    double[] output = answer(twoLags(140, 20, 0, 5), input, noise(5, 800, 0, 0.02));
    SeriesModel model =
        fit(
            driven(),
            Arrays.stream(output).map(value -> Math.round(3 * value + 0.3) / 3.0).toArray(),
            input);
    assertEquals(1, gain(model), 0.01);
    assertTrue(holds(summary(model).gain().orElseThrow(), 1));
  }

  @Test
  void aLongDeadTimeIsFoundThroughGapsAndWildValuesFromAnUnknownStart() {
    DoubleUnaryOperator plant = lag(1, 8, 150);
    double[] input = switching(6, 1_500, 10);
    double[] output = answer(plant, input, noise(7, 1_500, 0.7, 0.05));
    Arrays.setAll(
        output, row -> row % 7 == 3 ? Double.NaN : output[row] + (row % 200 == 99 ? 30 : 0));
    SeriesModel model =
        fit(
            driven(),
            Arrays.copyOfRange(output, 300, 1_500),
            Arrays.copyOfRange(input, 300, 1_500));
    assertEquals(0, error(model, plant, 220), 0.02);
  }

  @Test
  void aDriftingDisturbanceDoesNotEnterTheResponse() {
    double[] input = switching(8, 1_000, 15);
    DoubleUnaryOperator plant = lag(1, 6, 4);
    SeriesModel model =
        fit(driven(), answer(plant, input, times(Series.arma(9, 1_000, 1, -0.7), 0.05, 0)), input);
    assertEquals(1, gain(model), 0.05);
    assertTrue(holds(summary(model).gain().orElseThrow(), 1));
    assertEquals(0.3, model.impulseResponses(3).get(0).lags().get(3).value(), 0.08);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-120, 1e120})
  void unitsDoNotMatter(double unit) {
    double[] input = step(20, 260);
    double[] output = answer(LAG, input, noise(10, 260, 0, 0.02));
    double plain = gain(fit(driven(), output, input));
    assertEquals(
        plain,
        gain(fit(driven(), times(output, unit, 0), times(input, 1 / unit, 0))) / unit / unit,
        1e-6);
  }

  @Test
  void inputsThatMoveTogetherEachGetTheirOwnResponse() {
    double[] one = switching(11, 900, 12);
    double[] other = switching(12, 900, 25);
    Arrays.setAll(other, row -> other[row] + 0.8 * one[row]);
    double[] output = answer(lag(-3, 4, 12), other, answer(LAG, one, noise(13, 900, 0.5, 0.05)));
    SeriesModel model = fit(Series.settings().inputs(List.of("u", "v")), output, one, other);
    assertEquals(0, error(model, LAG, 150), 0.04);
    assertEquals(-3, model.responseSummaries().get(2).gain().orElseThrow().value(), 0.05);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0x3"})
  void runsFromDifferentStatesArePooled(String poles) {
    SeriesModel model = new SeriesModel(driven().poles(Series.poles("", poles, poles)).build());
    Random random = new Random(14);
    for (int run = 0; run < 6; run++) {
      model.startExperiment();
      double state = 4 * random.nextGaussian();
      for (double input : switching(run, 80, 15)) {
        model.next(state + 0.05 * random.nextGaussian(), input);
        state = 0.9 * state + 0.2 * input;
      }
    }
    assertEquals(2, gain(model), 0.04);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 7})
  void aStepTestThatIsRepeatedKeepsItsGainAndDeadTime(int runs) {
    SeriesModel model = new SeriesModel(driven().build());
    double[] input = step(10, 150);
    for (int run = 0; run < runs; run++) {
      model.startExperiment();
      double[] output = answer(lag(2, 30, 10), input, noise(run, 150, 0, 0.01));
      for (int row = 0; row < input.length; row++) {
        model.next(output[row], input[row]);
      }
    }
    assertEquals(2, summary(model).gain().orElseThrow().interval().orElseThrow().lower(), 0.02);
    assertEquals(10, summary(model).deadTime().orElseThrow(), 0.3);
  }

  @Test
  void aPromotionGetsItsEffectBesideATrendAndASeason() {
    double[] promotion = new double[400];
    double[] sales = noise(15, 400, 0.3, 3);
    for (int day = 0; day < 400; day++) {
      promotion[day] = day % 7 == 5 && day % 3 != 0 ? 1 : 0;
      sales[day] += 100 + 0.2 * day + (day % 7 == 5 ? 40 : 0) + 25 * promotion[day];
    }
    SeriesModel model = fit(driven(), sales, promotion);
    assertEquals(25, gain(model), 2);
    assertEquals(0, summary(model).settlingTime().orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aForecastFollowsACurvedValveOrSensorAndGoesOnStraightBeyondIt(boolean valve) {
    DoubleUnaryOperator curve = value -> value + 0.2 * value * value;
    DoubleUnaryOperator before = valve ? curve : value -> value;
    DoubleUnaryOperator after = valve ? value -> value : curve;
    double[] input = noise(18, 800, 0.95, 1);
    double[] opening = Arrays.stream(input).map(before).toArray();
    double[] clean =
        Arrays.stream(answer(lag(1, 6, 2), opening, new double[800])).map(after).toArray();
    double[] output = noise(19, 600, 0, 0.02);
    Arrays.setAll(output, row -> output[row] + clean[row]);
    SeriesModel model = fit(driven().allowNegative(true), output, Arrays.copyOf(input, 600));

    List<double[]> coming = Arrays.stream(input, 600, 800).mapToObj(u -> new double[] {u}).toList();
    List<Estimate> steps = model.forecast(200, coming).get(0).steps();
    double squares = 0;
    for (int step = 0; step < 200; step++) {
      squares += Math.pow(steps.get(step).value() - clean[600 + step], 2);
    }
    assertEquals(0, Math.sqrt(squares / 200), 0.08);
    assertEquals(List.of(), model.warnings());
    double far =
        model
            .forecast(200, Collections.nCopies(200, new double[] {100}))
            .get(0)
            .steps()
            .get(199)
            .value();
    List<SteadyCurve.Segment> segments = model.curves().get(0).segments();
    assertEquals(100 * segments.get(segments.size() - 1).gain().value(), far, 10);
  }

  @Test
  void forgettingAndTheInputDelayAreObeyed() {
    double[] input = Series.arma(16, 1_000, 0, 0);
    double[] output = noise(17, 1_000, 0, 0.1);
    Arrays.setAll(output, row -> output[row] + (1 + row / 1_000.0) * input[row]);
    assertEquals(1.95, gain(fit(driven().forgetting(0.98), output, input)), 0.06);
    assertArrayEquals(
        new double[3],
        Series.values(fit(driven().inputDelay(3), output, input).stepResponses(2).get(1)));
  }
}
