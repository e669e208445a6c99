package org.plr.knime.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.FutureInputs;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Times the whole job for many series: the rows, the warnings, the diagnostics, impulse response
 * and forecast tables, and the model file. Rows come from memory and results are only hashed.
 */
@Command(
    name = "groups",
    description = "Compares one thread with all cores on many series, with the automatic model.")
final class GroupsCommand implements Callable<Integer> {
  private static final Settings AUTOMATIC = Settings.forColumns(List.of("y")).build();
  private static final int HORIZON = 12;
  private static final int SINGLE_SERIES_ROWS = 200_000;

  @Option(names = "--series", description = "The number of series. Default: 1000.")
  int series = 1000;

  @Option(names = "--rows", description = "Rows in each series. Default: 500.")
  int rows = 500;

  @Option(names = "--repeats", description = "Timed runs, of which the median counts. Default: 3.")
  int repeats = 3;

  private record Timed(double seconds, long hash) {}

  @Override
  public Integer call() throws IOException {
    if (series < 1 || rows < 1 || repeats < 1 || (long) series * rows > 50_000_000) {
      throw new InvalidInputException(
          "--series, --rows and --repeats must be at least 1, with at most 50000000 rows in all.");
    }
    int cores = Runtime.getRuntime().availableProcessors();
    System.out.println("| Table | Threads | Seconds | Rows a second | Ratio to one thread |");
    System.out.println("|---|--:|--:|--:|--:|");
    boolean same = true;
    for (boolean interleaved : new boolean[] {true, false}) {
      Simulated table = new Simulated(series, rows, interleaved);
      long expected = time(table, cores).hash();
      double[] one = new double[repeats];
      double[] all = new double[repeats];
      for (int i = 0; i < repeats; i++) {
        Timed alone = time(table, 1);
        Timed shared = time(table, cores);
        same &= alone.hash() == expected && shared.hash() == expected;
        one[i] = alone.seconds();
        all[i] = shared.seconds();
      }
      String name = series + " series, " + (interleaved ? "interleaved" : "contiguous");
      print(name, table, 1, median(one), median(one));
      print(name, table, cores, median(all), median(one));
    }
    Simulated single = new Simulated(1, SINGLE_SERIES_ROWS, false);
    double[] seconds = new double[repeats];
    for (int i = 0; i < repeats; i++) {
      seconds[i] = time(single, 1).seconds();
    }
    print("1 series", single, 1, median(seconds), median(seconds));
    System.out.println();
    System.out.println(same ? "All runs gave the same results." : "FAILED: the results differ.");
    return same ? 0 : 1;
  }

  private static Timed time(Simulated table, int threads) throws IOException {
    table.rewind();
    long start = System.nanoTime();
    TableSettings settings = new TableSettings(AUTOMATIC, Optional.of("series"), Optional.empty());
    TableModel model = TableRun.learn(settings).threads(threads).run(table).model();
    long hash = table.hash;
    for (Table result :
        List.of(
            model.diagnostics(),
            model.impulseResponse(TableModel.DEFAULT_LAGS),
            model.forecast(HORIZON, new FutureInputs()))) {
      int width = result.columns().size();
      for (Cells cells : result) {
        hash = hash(hash, cells, width);
      }
    }
    ModelFile.write(model, OutputStream.nullOutputStream());
    return new Timed((double) (System.nanoTime() - start) / 1e9, hash);
  }

  private static long hash(long before, Cells cells, int width) {
    long hash = before;
    for (int i = 0; i < width; i++) {
      hash = 31 * hash + (cells.has(i) ? cells.value(i).hashCode() : 0);
    }
    return hash;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static void print(
      String name, Simulated table, int threads, double seconds, double alone) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %.2f | %,.0f | %.2f |%n",
        name,
        threads,
        seconds,
        table.values.length / seconds,
        alone / seconds);
  }

  /** A damped oscillation driven by noise in each series. A row is its index. */
  private static final class Simulated implements Rows<Integer, RuntimeException> {
    private final int appended = TableSettings.of(AUTOMATIC).appended(List.of()).size();
    private final double[] values;
    private final String[] groups;
    private int next;
    private long hash;

    Simulated(int series, int rows, boolean interleaved) {
      values = new double[series * rows];
      groups = new String[series * rows];
      SplittableRandom random = new SplittableRandom(1);
      for (int one = 0; one < series; one++) {
        String name = "series " + one;
        double last = 0;
        double beforeLast = 0;
        for (int row = 0; row < rows; row++) {
          int at = interleaved ? row * series + one : one * rows + row;
          values[at] = 1.3 * last - 0.6 * beforeLast + random.nextGaussian();
          groups[at] = name;
          beforeLast = last;
          last = values[at];
        }
      }
    }

    void rewind() {
      next = 0;
      hash = 0;
    }

    @Override
    public @Nullable Integer next() {
      return next < values.length ? next++ : null;
    }

    @Override
    public double value(Integer row, int index) {
      return values[row];
    }

    @Override
    public String group(Integer row) {
      return groups[row];
    }

    @Override
    public String place(Integer row) {
      return "row " + (row + 1);
    }

    @Override
    public void write(Integer row, Cells cells) {
      hash = hash(hash, cells, appended);
    }
  }
}
