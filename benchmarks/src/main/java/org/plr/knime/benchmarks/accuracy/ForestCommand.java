package org.plr.knime.benchmarks.accuracy;

import static org.plr.knime.benchmarks.accuracy.Fault.HEALTHY_ROWS;
import static org.plr.knime.benchmarks.accuracy.Fault.ROWS_TO_FIND;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Event.Kind;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Both detectors take turns on the same simulated faults, timed by the thread's processor time.
 *
 * <p>The forest's own threshold raises far more false alarms than ours, and so finds more faults by
 * chance. So its score is also held against the limit that makes it as quiet as we are.
 */
@Command(
    name = "forest",
    description = "Compares the alarms, and their cost, with Random Cut Forest's; two minutes.")
public final class ForestCommand implements Runnable {
  /** Where the healthy stretches begin. Each is as long as the time to find a fault. */
  private static final int[] STRETCHES =
      IntStream.of(3, 2, 1).map(back -> HEALTHY_ROWS - back * ROWS_TO_FIND).toArray();

  @Option(names = "--runs", description = "Series for each fault. Default: ${DEFAULT-VALUE}.")
  int runs = 50;

  @Override
  public void run() {
    if (runs < 1) {
      throw new InvalidInputException("--runs is " + runs + "; it must be at least 1.");
    }
    List<Fault> faults = Fault.ALL.stream().filter(fault -> !fault.series().hasInput()).toList();
    // One round is thrown away, so that the compiler has seen every path.
    for (Detector detector : Detector.values()) {
      faults.forEach(fault -> new Totals(detector).judge(fault, 3));
    }
    Totals ours = new Totals(Detector.PLR);
    Totals theirs = new Totals(Detector.FOREST);
    System.out.println("| Fault | Series | PLR | Forest | Forest, as quiet |");
    System.out.println("|---|---|--:|--:|--:|");
    faults.forEach(fault -> print(fault, ours.judge(fault, runs), theirs.judge(fault, runs)));
    System.out.printf(
        Locale.ROOT,
        "%nFalse alarms in 1,000 rows: %.2f and %.2f.%nMicroseconds a row: %.1f and %.1f.%n",
        ours.falseAlarmsInAThousand(),
        theirs.falseAlarmsInAThousand(),
        ours.microseconds(),
        theirs.microseconds());
  }

  private static void print(Fault fault, List<Verdicts> ours, List<Verdicts> theirs) {
    // The forest may report a spike until it has left the shingle.
    int end = HEALTHY_ROWS + (fault.kind() == Kind.SPIKE ? Detector.SHINGLE : ROWS_TO_FIND);
    double limit = equallyQuietLimit(ours, theirs);
    System.out.printf(
        "| %s | %s | %s | %s | %s |%n",
        fault.label(),
        fault.series().label(),
        share(ours, run -> run.alarms(HEALTHY_ROWS, end) > 0),
        share(theirs, run -> run.alarms(HEALTHY_ROWS, end) > 0),
        share(theirs, run -> run.highestScore(HEALTHY_ROWS, end) > limit));
  }

  /** The limit that their score passes in as many healthy stretches as hold an alarm of ours. */
  static double equallyQuietLimit(List<Verdicts> ours, List<Verdicts> theirs) {
    List<Double> peaks = new ArrayList<>();
    int alarmed = 0;
    for (int run = 0; run < ours.size(); run++) {
      for (int from : STRETCHES) {
        alarmed += ours.get(run).alarms(from, from + ROWS_TO_FIND) > 0 ? 1 : 0;
        peaks.add(theirs.get(run).highestScore(from, from + ROWS_TO_FIND));
      }
    }
    peaks.sort(null);
    return alarmed < peaks.size() ? peaks.get(peaks.size() - 1 - alarmed) : 0;
  }

  private static Share share(List<Verdicts> runs, Predicate<Verdicts> found) {
    Share share = new Share();
    runs.forEach(run -> share.add(found.test(run)));
    return share;
  }

  /** One detector's false alarms and time, over all faults. */
  private static final class Totals {
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final Detector detector;
    private double falseAlarms;
    private double healthyRows;
    private double nanoseconds;
    private double timedRows;

    Totals(Detector detector) {
      this.detector = detector;
    }

    List<Verdicts> judge(Fault fault, int runs) {
      List<Verdicts> judged = new ArrayList<>();
      for (int run = 0; run < runs; run++) {
        double[][] rows = fault.rows(AlarmTrials.seed(run), ROWS_TO_FIND);
        long start = threads.getCurrentThreadCpuTime();
        Verdicts verdicts = detector.judge(rows);
        nanoseconds += (double) (threads.getCurrentThreadCpuTime() - start);
        timedRows += rows.length;
        falseAlarms += verdicts.alarms(STRETCHES[0], HEALTHY_ROWS);
        healthyRows += HEALTHY_ROWS - STRETCHES[0];
        judged.add(verdicts);
      }
      return judged;
    }

    double falseAlarmsInAThousand() {
      return 1000 * falseAlarms / healthyRows;
    }

    double microseconds() {
      return nanoseconds / 1e3 / timedRows;
    }
  }
}
