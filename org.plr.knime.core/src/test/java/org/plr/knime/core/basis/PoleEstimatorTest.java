package org.plr.knime.core.basis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.basis.Fixtures.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.basis.PoleEstimator.Channel;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;

class PoleEstimatorTest {
  /** The poles 0.6 ± 0.6i. */
  private static final double[] CYCLE = {1.2, -0.72};

  private final Random random = new Random(6);

  @Test
  void findsThePolesForInnovationsAndTheZerosForThePast() {
    double[] series = arma(4000, CYCLE, 0.8);

    assertPoles("0.6+0.6i", estimate(series, Channel.INNOVATIONS).poles().innovations(), 0.03);
    PoleEstimate past = estimate(series, Channel.PAST);
    assertPoles("-0.8,0", past.poles().past(), 0.05);
    assertEquals(new ChannelPoles(Poles.NONE, past.poles().past(), Poles.NONE), past.poles());
    assertEquals(List.of(), past.warnings());
  }

  @Test
  void anAutoregressionGetsPlainLags() {
    assertEquals(Poles.parse("0x2"), estimate(arma(1000, CYCLE), Channel.PAST).poles().past());
  }

  @Test
  void unitsAndLevelDoNotMatter() {
    double[] series = arma(500, CYCLE, 0.8);
    for (Channel channel : Channel.values()) {
      PoleEstimate expected = estimate(series, channel);
      assertEquals(expected, estimate(series(500, t -> series[t] * 1e300), channel));
      assertEquals(expected, estimate(series(500, t -> series[t] * 1e-300), channel));
      assertEquals(expected, estimate(series(500, t -> series[t] + 1e9), channel));
    }
  }

  @Test
  void aTrendAddsASlowPoleAndHidesNothing() {
    double[] series = arma(2000, CYCLE);

    PoleEstimate estimate = estimate(series(2000, t -> series[t] + t), Channel.INNOVATIONS);

    assertPoles("0.6+0.6i,0.99", estimate.poles().innovations(), 0.03);
    assertWarns("trends", estimate);
  }

  @Test
  void missingAndWildValuesHideNothing() {
    double[] series = arma(3000, CYCLE);
    random.ints(150, 0, series.length).forEach(t -> series[t] = Double.NaN);
    Arrays.fill(series, 1000, 1700, Double.NaN);
    series[500] = 1e30;
    series[2000] = 200;

    Poles poles = estimate(series, Channel.INNOVATIONS).poles().innovations();

    assertPoles("0.6+0.6i", new Poles(poles.list().subList(0, 2)), 0.05);
  }

  @Test
  void keepsOnlyTheLatestRowsThatMove() {
    PoleEstimator estimator = new PoleEstimator("y", List.of(), 0);
    Arrays.stream(arma(100_000, new double[] {-0.7})).forEach(estimator::add);
    Arrays.stream(arma(20_000, CYCLE)).forEach(estimator::add);
    IntStream.range(0, 100_000).forEach(t -> estimator.add(0));

    PoleEstimate estimate = estimator.estimate(Channel.INNOVATIONS);

    assertPoles("0.6+0.6i", estimate.poles().innovations(), 0.02);
    assertWarns("latest 20000 of the 220000 rows", estimate);
  }

  @Test
  void findsThePolesOfTheResponseToAnInput() {
    PoleEstimator estimator = new PoleEstimator("y", List.of("x", "idle"), 3);
    double[] input = arma(3000, new double[] {0.5});
    double response = 0;
    for (int t = 3; t < input.length; t++) {
      response = 0.9 * response + input[t - 3];
      estimator.add(response + random.nextGaussian(), input[t], 7);
    }

    PoleEstimate estimate = estimator.estimate(Channel.INNOVATIONS);

    assertPoles("0,0.9", estimate.poles().inputs(), 0.02);
    assertWarns("Input \"idle\"", estimate);
  }

  @Test
  void whiteNoiseGetsOneLagAndAWarning() {
    PoleEstimate estimate = estimate(arma(500, new double[0]), Channel.PAST);

    assertEquals(Poles.parse("0"), estimate.poles().past());
    assertWarns("does not help", estimate);
  }

  @Test
  void polesSuitTheDefaultForgettingWhateverTheSeries() {
    List<IntToDoubleFunction> shapes =
        List.of(
            t -> Math.sin(t / 3.0),
            t -> t % 2,
            t -> t % 7,
            t -> Math.pow(1.05, t),
            t -> (double) t * t,
            t -> t == 15 ? 1 : 0,
            t -> t < 12 ? 0 : 1,
            t -> t % 3 == 0 ? Double.NaN : random.nextGaussian(),
            t -> t % 2 == 0 ? Double.NaN : t + random.nextGaussian(),
            t -> Math.tan(random.nextDouble(Math.PI)));
    for (IntToDoubleFunction shape : shapes) {
      for (int rows : new int[] {41, 150}) {
        for (Channel channel : Channel.values()) {
          Poles poles = own(estimate(series(rows, shape), channel).poles(), channel);
          assertTrue(poles.size() > 0);
          poles
              .list()
              .forEach(pole -> assertTrue(pole.squaredMagnitude() < 0.9985, pole::toString));
        }
      }
    }
  }

  /** With -Dmeasure this prints the table of docs/bases.md. */
  @Test
  void estimatedPolesPredictBetterThanGeneralOnes() {
    assertHelps("cycle", Channel.INNOVATIONS, arma(4000, new double[] {0.6, -0.8}));
    assertHelps("season", Channel.INNOVATIONS, seasonal());
    assertHelps("season", Channel.PAST, seasonal());
    assertHelps("notch", Channel.PAST, arma(4000, new double[0], -1.2, 0.9));
  }

  @Test
  void refusalsNameTheColumn() {
    assertRefused("\"y\" has 5 values", () -> estimate(arma(5, CYCLE), Channel.PAST));
    assertRefused("\"y\" has 0 values", () -> estimate(series(99, t -> Double.NaN), Channel.PAST));
    assertRefused("\"y\" is constant", () -> estimate(series(99, t -> 7.1), Channel.PAST));
    assertRefused("straight line", () -> estimate(series(99, t -> 0.1 * t), Channel.PAST));
    PoleEstimator estimator = new PoleEstimator("y", List.of("x"), 0);
    assertRefused("\"x\" is infinite in row 1", () -> estimator.add(1, Double.POSITIVE_INFINITY));
    assertRefused("0 inputs instead of 1", () -> estimator.add(1));
    assertRefused("its own input", () -> new PoleEstimator("y", List.of("y"), 0));
  }

  private static void assertHelps(String name, Channel channel, double[] series) {
    Poles poles = own(estimate(Arrays.copyOf(series, series.length / 2), channel).poles(), channel);
    double estimated = secondHalfError(series, channel, poles);
    double spread = secondHalfError(series, channel, PoleDesigns.timeConstants(1, 50, 8));
    double lags = secondHalfError(series, channel, PoleDesigns.laguerre(0, 8));
    String line =
        String.format(
            Locale.ROOT,
            "%s, %s: %d estimated %.2f, spread %.2f, lags %.2f",
            name,
            channel,
            poles.size(),
            estimated,
            spread,
            lags);
    if (Boolean.getBoolean("measure")) {
      System.out.println(line);
    }
    assertTrue(estimated < 0.97 * Math.min(spread, lags), line);
  }

  private static double secondHalfError(double[] series, Channel channel, Poles poles) {
    ChannelPoles channels =
        channel == Channel.PAST
            ? new ChannelPoles(Poles.NONE, poles, Poles.NONE)
            : new ChannelPoles(poles, Poles.NONE, Poles.NONE);
    SeriesModel model = new SeriesModel(Settings.forColumns(List.of("y")).poles(channels).build());
    double sum = 0;
    for (int t = 0; t < series.length; t++) {
      Prediction prediction = model.next(series[t]);
      sum += t < series.length / 2 ? 0 : Math.pow(prediction.innovation(0), 2);
    }
    return Math.sqrt(2 * sum / series.length);
  }

  private static Poles own(ChannelPoles poles, Channel channel) {
    return channel == Channel.PAST ? poles.past() : poles.innovations();
  }

  private static void assertPoles(String expected, Poles actual, double tolerance) {
    List<Pole> wanted = Poles.parse(expected).list();
    assertEquals(wanted.size(), actual.size(), actual::toString);
    for (int j = 0; j < wanted.size(); j++) {
      Pole pole = actual.list().get(j);
      assertEquals(wanted.get(j).real(), pole.real(), tolerance, actual::toString);
      assertEquals(wanted.get(j).imaginary(), pole.imaginary(), tolerance, actual::toString);
    }
  }

  private static void assertWarns(String words, PoleEstimate estimate) {
    assertTrue(estimate.warnings().toString().contains(words), estimate::toString);
  }

  private static PoleEstimate estimate(double[] series, Channel channel) {
    PoleEstimator estimator = new PoleEstimator("y", List.of(), 0);
    Arrays.stream(series).forEach(estimator::add);
    return estimator.estimate(channel);
  }

  private static double[] series(int rows, IntToDoubleFunction value) {
    return IntStream.range(0, rows).mapToDouble(value).toArray();
  }

  private double[] seasonal() {
    return series(4000, t -> Math.sin(2 * Math.PI * t / 24) + random.nextGaussian());
  }

  private double[] arma(int rows, double[] feedback, double... averaging) {
    double[] noise = series(rows, t -> random.nextGaussian());
    double[] values = noise.clone();
    for (int t = 0; t < rows; t++) {
      for (int lag = 1; lag <= Math.min(t, 2); lag++) {
        values[t] += lag <= feedback.length ? feedback[lag - 1] * values[t - lag] : 0;
        values[t] += lag <= averaging.length ? averaging[lag - 1] * noise[t - lag] : 0;
      }
    }
    return values;
  }
}
