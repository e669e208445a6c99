package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Series whose true mean is known, and how far a forecast strays from it. */
final class Futures {
  static final List<Double> DAILY = List.of(7.0, 365.2425);
  static final double[] WEEK = {3, 0, -1, -1, 1, 5, -7};

  private Futures() {}

  static double wave(int row, double period) {
    return Math.sin(2 * Math.PI * row / period + 1);
  }

  /** A mean with standard normal noise. */
  static double[] noisy(long seed, int rows, IntToDoubleFunction mean) {
    Random random = new Random(seed);
    return IntStream.range(0, rows)
        .mapToDouble(row -> mean.applyAsDouble(row) + random.nextGaussian())
        .toArray();
  }

  static SeriesModel fit(List<Double> calendar, double[] values) {
    SeriesModel model = Series.fit(Series.settings(), values);
    model.expectSeasons(calendar);
    return model;
  }

  static List<Estimate> steps(SeriesModel model, int horizon) {
    return model.forecast(horizon, List.of()).get(0).steps();
  }

  static Estimate.Interval ends(Estimate estimate) {
    return estimate.interval().orElseThrow();
  }

  /** The root mean square of the forecast's distance from the mean is within a limit. */
  static void assertFollows(
      IntToDoubleFunction mean, SeriesModel model, int horizon, double limit) {
    List<Estimate> steps = steps(model, horizon);
    double squares = 0;
    for (int step = 0; step < horizon; step++) {
      squares +=
          Math.pow(steps.get(step).value() - mean.applyAsDouble((int) model.rows() + step), 2);
    }
    double distance = Math.sqrt(squares / horizon);
    assertTrue(distance <= limit, "The forecast is off by " + distance);
  }
}
