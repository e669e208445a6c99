package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Plants.answer;
import static org.plr.knime.core.model.Plants.driven;
import static org.plr.knime.core.model.Plants.gain;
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
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The responses, the summary, the reduced model and the simulation tell one story. */
class PlantViewsTest {
  private static final double[] INPUT = switching(1, 700, 14);
  private static final List<DoubleUnaryOperator> PLANTS =
      List.of(
          lag(2, 12, 6.4),
          ringing(20, 15, 2),
          twoLags(14, 4, -10, 3),
          t -> 0.1 * Math.max(0, t - 3),
          t -> t < 2 ? 0 : 3);

  private static SeriesModel learnt(int plant) {
    return fit(driven(), answer(PLANTS.get(plant), INPUT, noise(2, 700, 0, 0.01)), INPUT);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void stepFrequencyAndGainFollowFromTheImpulseResponse(int plant) {
    SeriesModel model = learnt(plant);
    double[] impulse = Series.values(model.impulseResponses(600).get(1));
    double[] sums = impulse.clone();
    Arrays.parallelPrefix(sums, Double::sum);
    assertArrayEquals(sums, Series.values(model.stepResponses(600).get(1)), 1e-9);
    assertEquals(sums[600], gain(model), 1e-9);
    for (FrequencyResponse.Point point : model.frequencyResponses(7).get(1).points()) {
      Complex expected = Complex.ZERO;
      for (int lag = 0; lag < impulse.length; lag++) {
        expected =
            expected.add(
                new Complex(0, -2 * Math.PI * point.frequency() * lag)
                    .exp()
                    .multiply(impulse[lag]));
      }
      Complex found =
          new Complex(0, Math.toRadians(point.phase())).exp().multiply(point.gain().value());
      assertEquals(0, found.subtract(expected).norm(), 1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void theReducedModelHasThePlantsOrderAndItsStepResponse(int plant) {
    SeriesModel model = learnt(plant);
    ReducedModel small = model.reducedModels().get(0);
    assertEquals(new int[] {1, 2, 2, 1, 0}[plant], small.order());
    assertEquals(plant == 3, small.integrating());
    assertTrue(small.error() <= 0.01);
    double[] step = Series.values(model.stepResponses(80).get(1));
    double peak = Arrays.stream(step).map(Math::abs).max().orElseThrow();
    double[] state = new double[small.order()];
    for (int lag = small.delay(); lag <= 80; lag++) {
      double[] before = state.clone();
      assertEquals(step[lag], small.d() + product(small.c(), before), 0.01 * peak);
      Arrays.setAll(state, i -> small.b().get(i) + product(small.a().get(i), before));
    }
  }

  private static double product(List<Double> row, double[] state) {
    double sum = 0;
    for (int i = 0; i < state.length; i++) {
      sum += row.get(i) * state[i];
    }
    return sum;
  }

  @Test
  void anInverseResponseHasItsPolesAndAZeroOutsideTheCircle() {
    ReducedModel small = learnt(2).reducedModels().get(0);
    assertEquals(Math.exp(-1 / 14.0), small.poles().list().get(0).real(), 0.003);
    assertEquals(Math.exp(-1 / 4.0), small.poles().list().get(1).real(), 0.01);
    assertEquals(Math.exp(1 / 10.0), small.zeros().get(0).real(), 0.01);
  }

  @Test
  void givenPolesHaveASummaryAndAReducedModelToo() {
    double[] output = answer(lag(2, 12, 0), INPUT, noise(3, 700, 0, 0.01));
    SeriesModel model = fit(driven().poles(Series.poles("", "", "0,0.92")), output, INPUT);
    assertEquals(2, gain(model), 0.03);
    assertEquals(12, summary(model).timeConstant().orElseThrow(), 0.5);
    assertEquals(0.92, model.reducedModels().get(0).poles().list().get(0).real(), 0.002);
    assertTrue(model.freeRun().orElseThrow().columns().get(0).fit().orElseThrow() > 70);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void aSimulationGoesOnFromTheLearntRowsAndLooksAtOneValueOnly(int plant) {
    double[] output = answer(PLANTS.get(plant), INPUT, noise(4, 700, 0, 0.01));
    SeriesModel model = fit(driven(), Arrays.copyOf(output, 500), INPUT);
    Scorer simulator = model.simulator();
    for (int row = 500; row < 700; row++) {
      assertEquals(
          output[row],
          simulator.next(row == 500 ? output[row] : 1e6, INPUT[row]).predicted(0),
          0.06);
    }
    assertTrue(model.freeRun().orElseThrow().columns().get(0).fit().orElseThrow() > 95);
  }

  @Test
  void aSimulationOfAnotherExperimentStartsWhereThatDoes() {
    SeriesModel model = learnt(0);
    double[] input = times(step(20, 100), 2, 5);
    double[] output = times(answer(PLANTS.get(0), input, new double[100]), 1, 10);
    Scorer rested = model.simulator();
    Scorer displaced = model.simulator();
    assertEquals(13, displaced.next(13, 5).predicted(0), 1e-6);
    for (int row = 0; row < 100; row++) {
      assertEquals(output[row], rested.next(output[row], input[row]).predicted(0), 0.1);
    }
    for (int row = 1; row < 100; row++) {
      displaced.next(Double.NaN, 5);
    }
    assertEquals(10, displaced.next(Double.NaN, 5).predicted(0), 0.1);
  }
}
