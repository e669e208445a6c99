package org.plr.knime.benchmarks.accuracy;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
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
  private static final int ROWS_BEFORE_FAULT = 1_500;
  private static final int ROWS_TO_FIND = 300;
  private static final int ROWS_TO_NAME = 200;

  /** From its first row on, a fault sets the series' health and adds to its values. */
  private record Fault(
      String label, Kind kind, Simulated series, Health health, IntToDoubleFunction added) {
    Fault(String label, Kind kind, Simulated series, Health health) {
      this(label, kind, series, health, row -> 0);
    }

    Fault(String label, Kind kind, Simulated series, IntToDoubleFunction added) {
      this(label, kind, series, Health.GOOD, added);
    }
  }

  private static final Simulated AR = Simulated.AUTOREGRESSION;

  private static final List<Fault> FAULTS =
      List.of(
          new Fault("spike of 6", Kind.SPIKE, AR, row -> row == 0 ? 6 : 0),
          new Fault("level shift of 3", Kind.LEVEL_SHIFT, AR, row -> 3),
          new Fault("level shift of 3", Kind.LEVEL_SHIFT, Simulated.SEASON, row -> 3),
          new Fault("drift of 0.05 a row", Kind.DRIFT, AR, row -> 0.05 * row),
          new Fault("noise × 2", Kind.NOISE_CHANGE, AR, new Health(2, 1, 1)),
          new Fault("stuck value", Kind.STUCK_VALUE, AR, Health.GOOD),
          new Fault("time constant ÷ 4", Kind.DYNAMICS_CHANGE, AR, new Health(1, 1, 0.25)),
          new Fault("gain × 0.8", Kind.DYNAMICS_CHANGE, Simulated.PLANT, new Health(1, 0.8, 1)),
          new Fault(
              "time constant × 1.5", Kind.DYNAMICS_CHANGE, Simulated.PLANT, new Health(1, 1, 1.5)));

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
    FAULTS.forEach(fault -> print(fault, runs, out));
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
        found.stream().mapToLong(event -> event.start() - 1 - ROWS_BEFORE_FAULT).sorted().toArray();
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
    Simulated.Source source = fault.series().source(seed);
    double last = 0;
    for (int row = 0; row < ROWS_BEFORE_FAULT; row++) {
      double[] healthy = source.next(Health.GOOD);
      last = healthy[0];
      model.next(healthy);
    }
    long latestStart = ROWS_BEFORE_FAULT + (fault.kind() == Kind.SPIKE ? 1L : ROWS_TO_FIND);
    Optional<Event> first = Optional.empty();
    for (int row = 0; row < ROWS_TO_FIND + ROWS_TO_NAME; row++) {
      double[] faulty = source.next(fault.health());
      faulty[0] =
          fault.kind() == Kind.STUCK_VALUE ? last : faulty[0] + fault.added().applyAsDouble(row);
      Event now = model.next(faulty).event(0).orElse(null);
      if (now != null && now.start() > ROWS_BEFORE_FAULT && now.start() <= latestStart) {
        first = Optional.of(now);
        latestStart = now.start();
      }
    }
    return first;
  }

  /** Neighbouring seeds would give alike first numbers. */
  private static long seed(int run) {
    return 0x9E3779B97F4A7C15L * (run + 1);
  }
}
