package org.plr.knime.benchmarks.speed;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;

/**
 * Gives the automatic model rows of a seasonal series that its inputs drive. It uses only the API
 * of release 1.0.0, so that it can be loaded beside any release.
 */
public final class AutomaticRows implements IntToDoubleFunction {
  private static final int SEASON = 24;
  private static final int LENGTH = 500 * SEASON;

  private final SeriesModel model;
  private final double[][] rows;
  private int position;

  public AutomaticRows(int inputs) {
    List<String> names = IntStream.range(0, inputs).mapToObj(input -> "u" + input).toList();
    model = new SeriesModel(Settings.forColumns(List.of("y")).inputs(names).build());
    rows = new double[LENGTH][1 + inputs];
    SplittableRandom random = new SplittableRandom(1);
    double state = 0;
    for (int t = 0; t < LENGTH; t++) {
      rows[t][0] = state + 3 * Math.sin(2 * Math.PI * t / SEASON);
      state = 0.8 * state + random.nextGaussian();
      for (int input = 1; input <= inputs; input++) {
        rows[t][input] = random.nextGaussian();
        state += rows[t][input] / input;
      }
    }
  }

  /** Runs so many rows, and returns the sum of their predictions. */
  @Override
  public double applyAsDouble(int count) {
    double sum = 0;
    for (int row = 0; row < count; row++) {
      sum += model.next(rows[position]).predicted(0);
      position = (position + 1) % LENGTH;
    }
    return sum;
  }
}
