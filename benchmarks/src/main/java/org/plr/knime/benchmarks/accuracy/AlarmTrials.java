package org.plr.knime.benchmarks.accuracy;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.plr.knime.benchmarks.accuracy.Simulated.Health;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Event.Kind;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;

/** False alarms on healthy series, and how soon each kind of fault raises a true one. */
final class AlarmTrials {
  private static final int[] SETTINGS = {200, 2_000, 10_000};
  private static final int HEALTHY_ROWS = 20_000;
  private static final int YOUNG_ROWS = 1_000;
  private static final int ROWS_TO_NAME = 200;

  private AlarmTrials() {}

  /** A healthy series is long, so there is one for every twenty runs. */
  static void print(int runs, PrintWriter out) {
    out.print("\n| Healthy series | First 1,000 rows |");
    for (int setting : SETTINGS) {
      out.printf(Locale.ROOT, " 1 in %,d |", setting);
    }
    out.println("\n|---|" + "--:|".repeat(SETTINGS.length + 1));
    for (Simulated series : Simulated.values()) {
      double young = falseAlarms(series, Settings.DEFAULT_FALSE_ALARM_ROWS, runs, YOUNG_ROWS);
      out.printf(Locale.ROOT, "| %s | %.2f |", series.label(), young);
      for (int setting : SETTINGS) {
        out.printf(
            Locale.ROOT,
            " %.2f |",
            falseAlarms(series, setting, Math.max(1, runs / 20), HEALTHY_ROWS));
      }
      out.println();
    }
    out.println(
        "\n| Fault | Series | Found | Median delay | Named rightly |\n|---|---|--:|--:|--:|");
    Fault.ALL.forEach(fault -> print(fault, runs, out));
  }

  /** As a multiple of those that the setting allows. */
  private static double falseAlarms(Simulated series, int setting, int runs, int rows) {
    long alarms = 0;
    for (int run = 0; run < runs; run++) {
      SeriesModel model = new SeriesModel(series.settings().falseAlarmRows(setting).build());
      Simulated.Source source = series.source(seed(run));
      for (int row = 0; row < rows; row++) {
        alarms += model.next(source.next(Health.GOOD)).alarm(0) ? 1 : 0;
      }
    }
    return (double) alarms * setting / ((double) runs * rows);
  }

  private static void print(Fault fault, int runs, PrintWriter out) {
    List<Event> found = new ArrayList<>();
    for (int run = 0; run < runs; run++) {
      firstEvent(fault, seed(run)).ifPresent(found::add);
    }
    long[] delays =
        found.stream()
            .mapToLong(event -> event.start() - 1 - Fault.HEALTHY_ROWS)
            .sorted()
            .toArray();
    long named = found.stream().filter(event -> event.kind() == fault.kind()).count();
    out.printf(
        Locale.ROOT,
        "| %s | %s | %.0f%% | %s | %.0f%% |%n",
        fault.label(),
        fault.series().label(),
        100.0 * found.size() / runs,
        delays.length > 0 ? delays[delays.length / 2] : "",
        100.0 * (double) named / Math.max(1, found.size()));
  }

  /** The first event that starts soon after the fault does, as it stands a while later. */
  private static Optional<Event> firstEvent(Fault fault, long seed) {
    SeriesModel model = new SeriesModel(fault.series().settings().build());
    long latestStart = Fault.HEALTHY_ROWS + (fault.kind() == Kind.SPIKE ? 1L : Fault.ROWS_TO_FIND);
    Optional<Event> first = Optional.empty();
    for (double[] row : fault.rows(seed, Fault.ROWS_TO_FIND + ROWS_TO_NAME)) {
      Event now = model.next(row).event(0).orElse(null);
      if (now != null && now.start() > Fault.HEALTHY_ROWS && now.start() <= latestStart) {
        first = Optional.of(now);
        latestStart = now.start();
      }
    }
    return first;
  }

  /** Neighbouring seeds would give alike first numbers. */
  static long seed(int run) {
    return 0x9E3779B97F4A7C15L * (run + 1);
  }
}
