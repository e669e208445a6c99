package org.plr.knime.core.model.internal.bank;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.plr.knime.core.model.internal.signal.Noise;

/** Simulates a frozen model from rest, feeding its own outputs back. All in scaled units. */
public final class ClosedLoop {
  public static final IntToDoubleFunction PULSE = lag -> lag == 0 ? 1 : 0;
  public static final IntToDoubleFunction STEP = lag -> 1;

  private ClosedLoop() {}

  /** Sets a row's columns and innovations, given its predictions. */
  @FunctionalInterface
  private interface Rule {
    void apply(int lag, int column, double predicted, double[] signals, double[] innovations);
  }

  /** Each column's response, by lag, to a stimulus in a column's innovation or in an input. */
  public static double[][] respond(
      FrozenBank model, int source, IntToDoubleFunction stimulus, int length) {
    double[] direction = new double[model.signals()];
    direction[source] = 1;
    return respond(model, direction, stimulus, length);
  }

  /** The same for a stimulus in all signals at once, each with its weight in the direction. */
  public static double[][] respond(
      FrozenBank model, double[] direction, IntToDoubleFunction stimulus, int length) {
    return run(
        model,
        direction,
        stimulus,
        length,
        (lag, column, predicted, signals, innovations) -> {
          innovations[column] = direction[column] * stimulus.applyAsDouble(lag);
          signals[column] = predicted + innovations[column];
        });
  }

  /** Each column's response to one unit added to a column's prediction, with no innovation. */
  public static double[][] respondToMisprediction(FrozenBank model, int source, int length) {
    return run(
        model,
        new double[model.signals()],
        PULSE,
        length,
        (lag, column, predicted, signals, innovations) ->
            signals[column] = predicted + (column == source && lag == 0 ? 1 : 0));
  }

  /** Each column's innovations, by lag, after one is 1 and the values themselves all stay 0. */
  public static double[][] echo(FrozenBank model, int source, int length) {
    double[][] echoes = new double[model.columns()][length];
    run(
        model,
        new double[model.signals()],
        PULSE,
        length,
        (lag, column, predicted, signals, innovations) -> {
          innovations[column] = (column == source && lag == 0 ? 1 : 0) - predicted;
          echoes[column][lag] = innovations[column];
        });
    return echoes;
  }

  private static double[][] run(
      FrozenBank model, double[] direction, IntToDoubleFunction stimulus, int length, Rule rule) {
    FrozenBank system = model.predictorAtRest();
    int columns = model.columns();
    double[][] values = new double[columns][length];
    double[] signals = new double[model.signals()];
    double[] predictions = new double[columns];
    double[] innovations = new double[columns];
    for (int lag = 0; lag < length; lag++) {
      for (int input = columns; input < signals.length; input++) {
        signals[input] = direction[input] * stimulus.applyAsDouble(lag);
      }
      system.announce(signals);
      system.predict(predictions);
      for (int column = 0; column < columns; column++) {
        rule.apply(lag, column, predictions[column], signals, innovations);
        values[column][lag] = signals[column];
      }
      system.observe(signals, innovations);
    }
    return values;
  }

  /** Each column's error variance 1, 2, … steps ahead, from the innovations yet to come. */
  public static double[][] forecastVariances(FrozenBank model, Noise noise, int steps) {
    int columns = model.columns();
    double[][] variances = new double[columns][steps];
    // One response for each independent part of the noise keeps the memory at columns × steps.
    for (double[] shock : noise.independentShocks()) {
      double[][] responses = respond(model, Arrays.copyOf(shock, model.signals()), PULSE, steps);
      for (int column = 0; column < columns; column++) {
        double sum = 0;
        for (int step = 0; step < steps; step++) {
          sum += responses[column][step] * responses[column][step];
          variances[column][step] += sum;
        }
      }
    }
    return variances;
  }
}
