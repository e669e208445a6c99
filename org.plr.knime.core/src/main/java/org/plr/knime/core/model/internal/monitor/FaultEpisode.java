package org.plr.knime.core.model.internal.monitor;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.model.Fault;

/**
 * The life of a fault. Rows are faulty from one whose score passes the limit until the plant is
 * calm again. The event stays open a little longer, so that a fault that flickers is one event.
 */
final class FaultEpisode {
  private static final int QUIET_ROWS = 24;

  /**
   * The means remember a fault long after it is gone. So it also ends with a run of calm rows that
   * it would give with a probability of e to the minus this, going by its share of calm rows so
   * far.
   */
  private static final double RUN_EVIDENCE = 11;

  /** The memory of the contributions that name a row's causes, in rows. */
  private static final double CAUSE_SPAN = 8;

  /** A row names at most so many causes, and none with less than this share of the first. */
  private static final int ROW_CAUSES = 3;

  private static final double LEAST_SHARE_OF_FIRST = 0.25;
  private static final int EVENT_CAUSES = 5;

  private final List<String> names;
  private final int quietRows;
  private final double[] recent;
  private final double[] totals;

  private boolean open;
  private boolean faulty;
  private long start;
  private long end;
  private double peak;
  private int firstCause;
  private long sinceFaulty;

  /** The faulty rows up to the present run of calm ones, the calm ones among them, and that run. */
  private long rows;

  private long calmRows;
  private long calmRun;

  FaultEpisode(List<String> names, int falseAlarmRows) {
    this.names = names;
    quietRows = Math.max(2, Math.min(QUIET_ROWS, falseAlarmRows / 32));
    recent = new double[names.size()];
    totals = new double[names.size()];
  }

  /** Takes a row that the tracker has measured. */
  void next(long row, Tracker tracker, HealthyModel model, ControlLimits limits, boolean mayBegin) {
    double[] distances = tracker.distances;
    boolean calm =
        limits.isCalm(distances, Tracker.ERRORS) && limits.isCalm(distances, Tracker.LEVELS);
    boolean begins = false;
    if (faulty) {
      followRun(calm, tracker, limits);
    } else if (limits.score(distances) > 1 && (open || mayBegin)) {
      begins = !open;
      if (begins) {
        begin(row);
      }
      faulty = true;
      rows++;
    }
    if (faulty) {
      end = row;
      sinceFaulty = 0;
      peak = Math.max(peak, limits.score(distances));
      blame(tracker, model, limits);
      firstCause = begins ? largest(totals, 1)[0] : firstCause;
    } else if (open && ++sinceFaulty >= quietRows) {
      close();
    }
  }

  private void begin(long row) {
    open = true;
    start = row;
    peak = 0;
    rows = 0;
    calmRows = 0;
    Arrays.fill(recent, 0);
    Arrays.fill(totals, 0);
  }

  private void followRun(boolean calm, Tracker tracker, ControlLimits limits) {
    if (!calm) {
      rows += calmRun + 1;
      calmRows += calmRun;
      calmRun = 0;
      return;
    }
    calmRun++;
    if ((double) calmRun * Math.log((double) (rows + 2) / (double) (calmRows + 1)) > RUN_EVIDENCE) {
      tracker.forget();
    }
    faulty =
        !limits.isCalm(tracker.distances, Tracker.MEAN_LEVELS)
            || !limits.isCalm(tracker.distances, Tracker.RECENT_ERRORS);
    calmRun = faulty ? calmRun : 0;
  }

  /** Each distance counts by its share of its limit. */
  private void blame(Tracker tracker, HealthyModel model, ControlLimits limits) {
    double[] now = new double[totals.length];
    model.errors().addContributions(tracker.errors, weight(limits, Tracker.ERRORS), now);
    model.levels().addContributions(tracker.levels, weight(limits, Tracker.LEVELS), now);
    model
        .meanLevels()
        .addContributions(tracker.meanLevels, weight(limits, Tracker.MEAN_LEVELS), now);
    for (int column = 0; column < now.length; column++) {
      totals[column] += now[column];
      recent[column] += (now[column] - recent[column]) / CAUSE_SPAN;
    }
  }

  private static double weight(ControlLimits limits, int kind) {
    return Math.pow(limits.of(kind), -2);
  }

  void close() {
    open = false;
    faulty = false;
    calmRun = 0;
  }

  boolean isOpen() {
    return open;
  }

  boolean isFaulty() {
    return faulty;
  }

  double peak() {
    return peak;
  }

  /** Its rows so far. */
  long length() {
    return end - start + 1;
  }

  int mainCause() {
    return largest(totals, 1)[0];
  }

  /** The columns that contribute most to the last rows. */
  List<String> causes() {
    int[] largest = largest(recent, ROW_CAUSES);
    return Arrays.stream(largest)
        .filter(column -> recent[column] >= LEAST_SHARE_OF_FIRST * recent[largest[0]])
        .mapToObj(names::get)
        .toList();
  }

  Fault describe() {
    double all = Vectors.sum(totals) + Double.MIN_NORMAL;
    List<Fault.Cause> causes =
        Arrays.stream(largest(totals, EVENT_CAUSES))
            .mapToObj(column -> new Fault.Cause(names.get(column), totals[column] / all))
            .toList();
    Optional<String> first = Optional.of(names.get(firstCause));
    return new Fault(
        new Event(causes.get(0).column(), Event.Kind.FAULT, start, end, peak, first, open), causes);
  }

  private static int[] largest(double[] values, int most) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(column -> -values[column]))
        .limit(most)
        .mapToInt(Integer::intValue)
        .toArray();
  }

  void exchange(StateExchange state) {
    open = state.flag("open", open);
    if (open) {
      faulty = state.flag("faulty", faulty);
      start = state.count("start", start);
      end = state.count("end", end);
      peak = state.number("peak", peak);
      firstCause = (int) state.count("firstCause", firstCause, names.size() - 1L);
      sinceFaulty = state.count("sinceFaulty", sinceFaulty);
      rows = state.count("rows", rows);
      calmRows = state.count("calmRows", calmRows, rows);
      calmRun = state.count("calmRun", calmRun);
      state.array("recent", recent);
      state.array("totals", totals);
    }
  }
}
