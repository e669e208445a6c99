package org.plr.knime.core.table.internal.run.sort;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.core.table.internal.run.feed.Feed;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.run.feed.Repeats;
import org.plr.knime.core.table.internal.support.GroupLimits;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * Reads a whole table to find out why its rows step back in time. A reversed or shuffled table is
 * sorted. One that stacks several series or runs without naming their column is not, as sorting
 * would interleave them.
 */
public final class OrderSurvey {
  private static final int ROWS_BETWEEN_REPORTS = 256;
  private static final int BYTES_A_RUN = 400;

  /** A stretch with fewer steps forward than this is no run. */
  private static final int SHORTEST_RUN = 3;

  private final Predicate<String> modelled;
  private final Function<String, Optional<Clock>> storedClocks;
  private final Map<String, Map<String, RunTimes>> runsByGroup = new LinkedHashMap<>();
  private final Map<String, RunTimes> latestRuns = new HashMap<>();
  private final Tally back = new Tally();
  private long runCount;
  private long returnsToARun;
  private long forward;
  private long forwardAfterBack;
  private long backToStart;
  private long ties;
  private boolean timesOfDay;

  /**
   * Starts on a table.
   *
   * @param modelled tells whether a group has a model, or gets one
   * @param storedClocks gives the clock that a group's rows go on from
   */
  public OrderSurvey(Predicate<String> modelled, Function<String, Optional<Clock>> storedClocks) {
    this.storedClocks = storedClocks;
    this.modelled = modelled;
  }

  public <S, X extends Exception> void read(Feed<S, X> feed) throws X {
    long count = 0;
    for (Reading<S> reading = feed.next(); reading != null; reading = feed.next()) {
      S source = reading.source();
      if (modelled.test(reading.group())) {
        add(reading, () -> feed.place(source));
      }
      if (++count % ROWS_BETWEEN_REPORTS == 0) {
        feed.progress(0);
      }
    }
    long rank = 0;
    for (Map<String, RunTimes> runs : runsByGroup.values()) {
      List<RunTimes> inOrder = new ArrayList<>(runs.values());
      if (mixesRuns() || isNewestFirst()) {
        inOrder.sort(RunTimes::compareRuns);
      }
      for (RunTimes times : inOrder) {
        times.rank = rank++;
        times.last = null;
      }
    }
  }

  private void add(Reading<?> reading, Supplier<String> place) {
    RunTimes times = latestRuns.get(reading.group());
    if (times == null || !times.run.equals(reading.run())) {
      Map<String, RunTimes> runs =
          runsByGroup.computeIfAbsent(reading.group(), group -> new LinkedHashMap<>(2));
      times = runs.get(reading.run());
      if (times == null) {
        GroupLimits.check(reading.group(), runsByGroup.size(), place);
        Heap.requireForResult(
            (double) ++runCount * BYTES_A_RUN,
            "Sorting the groups and runs",
            "check their columns, sort the table first");
        times = new RunTimes(reading.run());
        runs.put(reading.run(), times);
      } else {
        returnsToARun++;
        // A run whose name has been used before, and whose time starts over, is not out of order.
        Stamp stamp = reading.stamp();
        if (stamp != null && times.first != null && stamp.since(times.first) == 0) {
          times.last = null;
        }
      }
      latestRuns.put(reading.group(), times);
    }
    if (reading.stamp() != null) {
      follow(times, reading.group(), reading.stamp(), place);
    }
  }

  private void follow(RunTimes times, String group, Stamp given, Supplier<String> place) {
    Stamp before = times.last;
    Stamp stamp = times.advance(given);
    timesOfDay = stamp.kind() == Stamp.Kind.TIME_OF_DAY;
    if (before == null || times.first == null) {
      return;
    }
    double step = stamp.since(before);
    if (step > 0) {
      forward++;
      forwardAfterBack += times.hasSteppedBack ? 1 : 0;
    } else if (step == 0) {
      ties++;
    } else if (step < -3600 || !stamp.isInRepeatedHour() || !before.isInRepeatedHour()) {
      back.add(place);
      times.hasSteppedBack = true;
      // A logger's runs start at nearly, but not exactly, the same time.
      boolean measured = stamp.kind() == Stamp.Kind.NUMBER && stamp.fraction() != 0;
      boolean atStart =
          Math.abs(stamp.since(times.first)) <= (measured ? -0.01 * step : 0)
              || storedClocks.apply(group).filter(clock -> clock.isAtStartOfRun(stamp)).isPresent();
      backToStart += atStart ? 1 : 0;
    }
  }

  public Order decide(Repeats repeats, TimeSettings time) {
    if (back.count() == 0) {
      return mixesRuns() ? Order.SORTED : Order.KEPT;
    }
    // A table may end just after a run has begun, so a return to the start needs no rows after it.
    long steps = backToStart == back.count() ? forward : forwardAfterBack;
    boolean inStretches = steps >= SHORTEST_RUN * back.count() && ties < forward;
    boolean startsOver = 2 * backToStart > back.count() && !repeats.copies();
    if (inStretches && (repeats.showSeveralSeries() || startsOver)) {
      return Order.STACKED;
    }
    boolean oneWay = 10 * Math.min(forward, back.count()) <= Math.max(forward, back.count());
    if (timesOfDay && !oneWay && longestSpan() > Stamp.DAY / 2.0) {
      throw new InvalidInputException(
          "The times of day in column %s are not in order, and cannot be sorted without their dates; add the column of dates to the option \"time\"."
              .formatted(Words.quote(time.column().name())));
    }
    return repeats.columns().isEmpty() ? Order.SORTED : Order.KEPT;
  }

  private boolean mixesRuns() {
    return returnsToARun > runCount && SHORTEST_RUN * returnsToARun > forward;
  }

  private double longestSpan() {
    return runsByGroup.values().stream()
        .flatMap(runs -> runs.values().stream())
        .mapToDouble(RunTimes::span)
        .max()
        .orElse(0);
  }

  boolean isNewestFirst() {
    return back.count() > 2 * forward;
  }

  /** The times of a reading's run, reset for another pass; null if its group has no model. */
  @Nullable RunTimes runOf(Reading<?> reading) {
    return runsByGroup.getOrDefault(reading.group(), Map.of()).get(reading.run());
  }

  /** Says what was done about the steps back. */
  public void report(List<String> warnings, Order order, Supplier<Repeats> repeats) {
    if (order == Order.STACKED) {
      back.report(
          warnings,
          "Rows at which time starts over",
          "Each stretch is taken as another run of the same test. " + repeats.get().advice(true));
    } else if (order == Order.SORTED) {
      back.report(
          warnings,
          isNewestFirst()
              ? "The table runs newest first. Rows earlier than the one before"
              : "Rows out of order in time",
          "The rows were sorted for the model, and keep their places in the output.");
    }
  }
}
