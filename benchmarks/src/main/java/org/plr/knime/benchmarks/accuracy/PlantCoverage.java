package org.plr.knime.benchmarks.accuracy;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;

/** How right the step responses of random plants come out, and how often their bands hold. */
final class PlantCoverage {
  private static final int ROWS = 800;
  private static final int FEW_ROWS = 104;

  private enum Trial {
    STEP("one step, noise of 1%"),
    COLOURED_STEP("one step, coloured noise of 1%"),
    SWITCHING("random switching, coloured noise of 20%"),
    DRIFT("random switching, a drifting disturbance"),
    SHORT("random switching, 104 rows, noise of 10%"),
    OVERLAP("three steps of each of two inputs, a smooth drift"),
    LOOP("closed loop, input delay 1"),
    UNDECLARED_LOOP("closed loop, input delay not set");

    final String label;

    Trial(String label) {
      this.label = label;
    }

    boolean isLoop() {
      return this == LOOP || this == UNDECLARED_LOOP;
    }
  }

  private final Share right = new Share();
  private final Share step = new Share();
  private final Share gain = new Share();

  private PlantCoverage() {}

  static void print(int runs, PrintWriter out) {
    out.println("\n| Experiment | Right | Step band | Gain band |\n|---|--:|--:|--:|");
    for (Trial trial : Trial.values()) {
      PlantCoverage found = new PlantCoverage();
      Random random = new Random(trial.label.length());
      for (int run = 0; run < runs; run++) {
        KnownPlant plant =
            trial.isLoop() ? KnownPlant.draw(random, run % 2, 3) : KnownPlant.draw(random, run, 30);
        found.add(plant, learn(trial, plant, random));
      }
      out.printf(
          Locale.ROOT, "| %s | %s | %s | %s |%n", trial.label, found.right, found.step, found.gain);
    }
  }

  /** Right is an RMS error under 3% of the gain, and the gain within 5%. */
  private void add(KnownPlant plant, SeriesModel model) {
    int lags = plant.deadTime() + (int) plant.settling();
    List<Estimate> found = model.stepResponses(lags).get(1).lags();
    double squares = 0;
    for (int lag = 0; lag <= lags; lag++) {
      squares += Math.pow(found.get(lag).value() - plant.step(lag), 2);
    }
    // Every plant counts alike, however long its response.
    for (int part = 1; part <= 20; part++) {
      int lag = plant.deadTime() + (int) Math.ceil((lags - plant.deadTime()) * part / 20.0);
      step.add(found.get(lag), plant.step(lag));
    }
    Estimate end = model.responseSummaries().get(1).gain().orElse(found.get(0));
    gain.add(end, 1);
    right.add(
        0, Math.max(Math.sqrt(squares / (lags + 1)) / 0.03, Math.abs(end.value() - 1) / 0.05), 1);
  }

  private static SeriesModel learn(Trial trial, KnownPlant plant, Random random) {
    double[][] rows =
        switch (trial) {
          case STEP, COLOURED_STEP ->
              stepTest(plant, random, trial == Trial.STEP ? 0 : random.nextDouble(0.5, 0.95));
          case SWITCHING ->
              switching(plant, random, noise(random, 2 * ROWS, random.nextDouble(0.5, 0.95), 0.2));
          case DRIFT -> switching(plant, random, drift(random));
          case SHORT -> switching(plant, random, noise(random, ROWS + FEW_ROWS, 0, 0.1));
          case OVERLAP -> overlap(plant, random);
          case LOOP, UNDECLARED_LOOP -> loop(plant, random);
        };
    SeriesModel model =
        new SeriesModel(
            Settings.forColumns(List.of("y"))
                .inputs(List.of("u", "v").subList(0, rows.length - 1))
                .inputDelay(trial == Trial.LOOP ? 1 : 0)
                .build());
    for (int row = 0; row < rows[0].length; row++) {
      int at = row;
      model.next(Arrays.stream(rows).mapToDouble(signal -> signal[at]).toArray());
    }
    return model;
  }

  private static double[][] stepTest(KnownPlant plant, Random random, double colour) {
    int before = (int) KnownPlant.logUniform(random, 1, 101);
    int length =
        before + plant.deadTime() + (int) Math.max(60, plant.settling() * random.nextDouble(1, 2));
    double[] input = new double[length];
    Arrays.fill(input, before, length, 1);
    double[] output = noise(random, length, colour, 0.01);
    plant.answer(1, before, output);
    return new double[][] {output, input};
  }

  /** Only the last rows are kept, so the plant does not start at rest. */
  private static double[][] switching(KnownPlant plant, Random random, double[] output) {
    double[] input = switches(random, output.length, Math.max(2, plant.settling() / 6));
    for (int row = 1; row < input.length; row++) {
      plant.answer(input[row] - input[row - 1], row, output);
    }
    return new double[][] {
      Arrays.copyOfRange(output, ROWS, output.length), Arrays.copyOfRange(input, ROWS, input.length)
    };
  }

  /** The second input drives another plant. */
  private static double[][] overlap(KnownPlant plant, Random random) {
    double[][] rows = {noise(random, 450, 0, 0.005), new double[450], new double[450]};
    double[] slopes = noise(random, 450, 0.97, 0.0008);
    Arrays.parallelPrefix(slopes, Double::sum);
    Arrays.setAll(rows[0], row -> rows[0][row] + slopes[row]);
    for (int input = 1; input <= 2; input++) {
      KnownPlant driven = input == 1 ? plant : KnownPlant.draw(random, 1, 10);
      for (int step = 0; step < 3; step++) {
        int row = 10 + 140 * step + 50 * (input - 1) + random.nextInt(60);
        double level = step == 0 ? 1 : random.nextDouble();
        driven.answer(level - rows[input][row], row, rows[0]);
        Arrays.fill(rows[input], row, 450, level);
      }
    }
    return rows;
  }

  /** A PI controller answers each row at once. */
  private static double[][] loop(KnownPlant plant, Random random) {
    double[] output = noise(random, ROWS, random.nextDouble(0.5, 0.95), 0.1);
    double[] setPoint = switches(random, ROWS, 40);
    double[] input = new double[ROWS];
    double strength = random.nextDouble(0.5, 1.2);
    double integral = 0;
    for (int row = 0; row < ROWS; row++) {
      double error = setPoint[row] / 2 - output[row];
      integral += error / (plant.settling() / 3 + 2.0 * plant.deadTime() + 2);
      input[row] = strength * (error + integral);
      plant.answer(input[row] - (row > 0 ? input[row - 1] : 0), row, output);
    }
    return new double[][] {output, input};
  }

  private static double[] switches(Random random, int length, double hold) {
    double[] values = new double[length];
    for (int row = 0; row < length; row++) {
      values[row] =
          row == 0 ? 1 : random.nextDouble() < 1 / hold ? -values[row - 1] : values[row - 1];
    }
    return values;
  }

  static double[] noise(Random random, int length, double colour, double deviation) {
    double[] values = new double[length];
    double state = random.nextGaussian();
    for (int row = 0; row < length; row++) {
      state = colour * state + Math.sqrt(1 - colour * colour) * random.nextGaussian();
      values[row] = deviation * state;
    }
    return values;
  }

  private static double[] drift(Random random) {
    double[] values = noise(random, 2 * ROWS, 0, 0.1);
    double level = 0;
    for (int row = 0; row < values.length; row++) {
      level += 0.02 * random.nextGaussian();
      values[row] += level;
    }
    return values;
  }
}
