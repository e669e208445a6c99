package org.plr.knime.core.model.internal.forecast.pool;

import java.util.Arrays;

/**
 * The rolling origins and the steps ahead at which candidates are tried (Tashman 2000). The origins
 * lie closer together towards the end, so that recent rows count more. The steps are 1, 2, 3, 4, 6,
 * 9 and so on; a longer horizon only adds to them, and so changes no earlier step's forecast.
 */
final class Trials {
  /** A third of the rows are origins, within these limits. More gain nothing and cost time. */
  private static final int FEWEST_ORIGINS = 48;

  private static final int MOST_ORIGINS = 384;

  /** Bounds the time that the trials take. */
  private static final int LONGEST_STEP = 2500;

  /** The first rows only start the candidates. */
  private static final double UNTRIED_SHARE = 0.2;

  /** The steps reach over this share of the other rows at most, so that each has trials left. */
  private static final double STEPS_SHARE = 0.6;

  private final int rows;
  private final Grid grid;
  private final double[] independent;
  private final boolean[][] known;

  /** Lays out trials on the first rows of a column, of which the very first has a value. */
  Trials(double[] values, int rows, int horizon) {
    this.rows = rows;
    int first = rows <= 4 ? 1 : Math.max(2, (int) (rows * UNTRIED_SHARE));
    grid = new Grid(origins(first, rows), steps(horizon, (int) ((rows - first) * STEPS_SHARE)));
    independent = new double[grid.steps.length];
    known = new boolean[grid.steps.length][grid.origins.length];
    for (int step = 0; step < independent.length; step++) {
      int last = Integer.MIN_VALUE / 2;
      for (int origin = 0; origin < grid.origins.length; origin++) {
        int target = grid.target(step, origin);
        if (target < rows && !Double.isNaN(values[target])) {
          known[step][origin] = true;
          independent[step] += Math.min(1, (double) (target - last) / grid.steps[step]);
          last = target;
        }
      }
    }
  }

  int rows() {
    return rows;
  }

  Grid grid() {
    return grid;
  }

  /** As how many independent ones a step's errors count, by how alike neighbours are. */
  double independent(int step, double[] actual, double[] forecasts) {
    double products = 0;
    double squares = Double.MIN_NORMAL;
    double last = 0;
    int count = 0;
    for (int origin = 0; origin < forecasts.length; origin++) {
      if (known[step][origin]) {
        double error = actual[grid.target(step, origin)] - forecasts[origin];
        products += error * last;
        squares += error * error;
        last = error;
        count++;
      }
    }
    // A correlation measured on few errors comes out too low.
    double alike = Math.max(0, Math.min(1, products / squares + 3.0 / (count + 1)));
    return Math.max(independent[step], count * (1 - alike * alike) / (1 + alike * alike));
  }

  /** Which of a step's trials have an outcome. */
  boolean[] known(int step) {
    return known[step];
  }

  /** A step's index among the tried ones, such as 4.5 between two; at most the last. */
  double place(int step) {
    int[] steps = grid.steps;
    int found = Arrays.binarySearch(steps, step);
    int above = -found - 1;
    if (found >= 0 || above == steps.length) {
      return found >= 0 ? found : above - 1;
    }
    return above - (double) (steps[above] - step) / (steps[above] - steps[above - 1]);
  }

  private static int[] origins(int first, int rows) {
    int span = rows - first;
    int count = Math.min(span, Math.max(FEWEST_ORIGINS, Math.min(MOST_ORIGINS, rows / 3)));
    int[] origins = new int[count];
    for (int back = 0; back < count; back++) {
      double share = (double) back / Math.max(1, count - 1);
      origins[count - 1 - back] =
          rows - 1 - back - (int) ((span - count) * share * share * Math.sqrt(share));
    }
    return origins;
  }

  private static int[] steps(int horizon, int longest) {
    int[] steps = new int[32];
    int count = 0;
    int step = 1;
    do {
      steps[count++] = step;
      step += Math.max(1, step / 2);
    } while (steps[count - 1] < horizon && step <= Math.min(longest, LONGEST_STEP));
    return Arrays.copyOf(steps, count);
  }
}
