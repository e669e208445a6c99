package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Plants that are given by their step responses, and experiments on them. */
final class Plants {
  private Plants() {}

  static DoubleUnaryOperator lag(double gain, double timeConstant, double deadTime) {
    return t -> t > deadTime ? gain * (1 - Math.exp((deadTime - t) / timeConstant)) : 0;
  }

  /** Of gain 1; a negative zero makes it start the wrong way. */
  static DoubleUnaryOperator twoLags(double slow, double fast, double zero, double deadTime) {
    DoubleUnaryOperator one = lag((slow - zero) / (slow - fast), slow, deadTime);
    DoubleUnaryOperator other = lag((zero - fast) / (slow - fast), fast, deadTime);
    return t -> one.applyAsDouble(t) + other.applyAsDouble(t);
  }

  /** Of gain 1. */
  static DoubleUnaryOperator ringing(double period, double decay, double deadTime) {
    double rate = 2 * Math.PI / period;
    return t -> {
      double age = Math.max(0, t - deadTime);
      return 1
          - Math.exp(-age / decay) * (Math.cos(rate * age) + Math.sin(rate * age) / (rate * decay));
    };
  }

  /** From rest under the input's first value, on top of a disturbance. */
  static double[] answer(DoubleUnaryOperator step, double[] input, double[] disturbance) {
    double[] output = disturbance.clone();
    double[] steps = new double[input.length];
    Arrays.setAll(steps, step::applyAsDouble);
    for (int row = 1; row < input.length; row++) {
      for (int later = row; later < input.length && input[row] != input[row - 1]; later++) {
        output[later] += (input[row] - input[row - 1]) * steps[later - row];
      }
    }
    return output;
  }

  static double[] step(int before, int rows) {
    double[] input = new double[rows];
    Arrays.fill(input, before, rows, 1);
    return input;
  }

  /** Between 0 and 1, about once in so many rows. */
  static double[] switching(long seed, int rows, double hold) {
    Random random = new Random(seed);
    double[] input = new double[rows];
    for (int row = 1; row < rows; row++) {
      input[row] = random.nextDouble() < 1 / hold ? 1 - input[row - 1] : input[row - 1];
    }
    return input;
  }

  static double[] noise(long seed, int rows, double colour, double deviation) {
    return times(Series.arma(seed, rows, colour, 0), deviation * Math.sqrt(1 - colour * colour), 0);
  }

  static double[] times(double[] values, double factor, double offset) {
    return Arrays.stream(values).map(value -> factor * value + offset).toArray();
  }

  static Settings.Builder driven() {
    return Series.settings().inputs(List.of("u"));
  }

  static ResponseSummary summary(SeriesModel model) {
    return model.responseSummaries().get(1);
  }

  static double gain(SeriesModel model) {
    return summary(model).gain().orElseThrow().value();
  }

  /** The RMS error of the first input's step response. */
  static double error(SeriesModel model, DoubleUnaryOperator truth, int lags) {
    double[] found = Series.values(model.stepResponses(lags).get(1));
    double squares = 0;
    for (int lag = 0; lag <= lags; lag++) {
      squares += Math.pow(found[lag] - truth.applyAsDouble(lag), 2);
    }
    return Math.sqrt(squares / (lags + 1));
  }

  static boolean holds(Estimate estimate, double truth) {
    Estimate.Interval band = estimate.interval().orElseThrow();
    return band.lower() <= truth && truth <= band.upper();
  }

  static void assertWarns(SeriesModel model, Warning.Kind kind, String... words) {
    assertTrue(
        model.warnings().stream()
            .anyMatch(
                warning ->
                    warning.kind() == kind
                        && Arrays.stream(words).allMatch(warning.message()::contains)),
        model.warnings().toString());
  }
}
