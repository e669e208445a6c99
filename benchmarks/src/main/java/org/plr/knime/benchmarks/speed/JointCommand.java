package org.plr.knime.benchmarks.speed;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.plr.knime.core.model.Scorer;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import picocli.CommandLine.Command;

/** The whole model of several columns, timed by the processor time of the thread. */
@Command(
    name = "joint",
    description = "Times a row of 10 and of 50 columns, modelled jointly; half a minute.")
public final class JointCommand implements Callable<Integer> {
  private static final int[] COLUMNS = {10, 50};
  private static final int FACTORS = 3;

  /** Enough rows for the occasional fits of the monitor and the seasons to count as they should. */
  private static final int ROWS = 5_000;

  @Override
  public Integer call() {
    // The first pass only warms up the JVM.
    times(COLUMNS[0]);
    System.out.println(
        "| Columns | Learning, microseconds a row | Scoring | Learning, in rows of one column |");
    System.out.println("|--:|--:|--:|--:|");
    double single = times(1)[0];
    for (int columns : COLUMNS) {
      double[] times = times(columns);
      System.out.printf(
          Locale.ROOT,
          "| %d | %.0f | %.0f | %.0f |%n",
          columns,
          times[0],
          times[1],
          times[0] / single);
    }
    return 0;
  }

  /** For learning, and then for scoring. */
  private static double[] times(int columns) {
    double[][] rows = rows(columns);
    SeriesModel model =
        new SeriesModel(
            Settings.forColumns(IntStream.range(0, columns).mapToObj(i -> "y" + i).toList())
                .build());
    double learning = microseconds(model::next, rows, 0);
    return new double[] {learning, microseconds(model.scorer(), rows, ROWS)};
  }

  private static double microseconds(Scorer model, double[][] rows, int first) {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long start = threads.getCurrentThreadCpuTime();
    double last = 0;
    for (int row = first; row < first + ROWS; row++) {
      last = model.next(rows[row]).predicted(0);
    }
    if (!Double.isFinite(last)) {
      throw new IllegalStateException("A model broke down, so its time means nothing.");
    }
    return (double) (threads.getCurrentThreadCpuTime() - start) / 1e3 / ROWS;
  }

  /** Noisy sensors that share a few slow factors. */
  private static double[][] rows(int columns) {
    SplittableRandom random = new SplittableRandom(1);
    double[] factors = new double[FACTORS];
    double[][] rows = new double[2 * ROWS][columns];
    for (double[] row : rows) {
      Arrays.setAll(factors, factor -> 0.9 * factors[factor] + random.nextGaussian());
      Arrays.setAll(row, column -> factors[column % FACTORS] + random.nextGaussian());
    }
    return rows;
  }
}
