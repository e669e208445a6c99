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
 * One reading of a whole table that shows why its rows step back in time. Sorting mends a table
 * that is reversed or shuffled, but it would mix series or runs that no column is said to name.
 */
public final class Survey {
  private static final int ROWS_BETWEEN_REPORTS = 256;
  private static final int BYTES_A_COURSE = 400;

  /** A stretch with fewer steps forward than this is no run. */
  private static final int SHORTEST_RUN = 3;

  private final Predicate<String> modelled;
  private final Function<String, Optional<Clock>> storedClocks;
  private final Map<String, Map<String, Course>> courses = new LinkedHashMap<>();
  private final Map<String, Course> latestCourses = new HashMap<>();
  private final Tally back = new Tally();
  private long courseCount;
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
  public Survey(Predicate<String> modelled, Function<String, Optional<Clock>> storedClocks) {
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
    for (Map<String, Course> runs : courses.values()) {
      List<Course> inOrder = new ArrayList<>(runs.values());
      if (mixesRuns() || isNewestFirst()) {
        inOrder.sort(Course::compareRuns);
      }
      for (Course course : inOrder) {
        course.rank = rank++;
        course.last = null;
      }
    }
  }

  private void add(Reading<?> reading, Supplier<String> place) {
    Course course = latestCourses.get(reading.group());
    if (course == null || !course.run.equals(reading.run())) {
      Map<String, Course> runs =
          courses.computeIfAbsent(reading.group(), group -> new LinkedHashMap<>(2));
      course = runs.get(reading.run());
      if (course == null) {
        GroupLimits.check(reading.group(), courses.size(), place);
        Heap.requireForResult(
            (double) ++courseCount * BYTES_A_COURSE,
            "Sorting the groups and runs",
            "check their columns, sort the table first");
        course = new Course(reading.run());
        runs.put(reading.run(), course);
      } else {
        returnsToARun++;
        // A name may be given to a later run again, whose time starts over as well.
        Stamp stamp = reading.stamp();
        if (stamp != null && course.first != null && stamp.since(course.first) == 0) {
          course.last = null;
        }
      }
      latestCourses.put(reading.group(), course);
    }
    if (reading.stamp() != null) {
      follow(course, reading.group(), reading.stamp(), place);
    }
  }

  private void follow(Course course, String group, Stamp given, Supplier<String> place) {
    Stamp before = course.last;
    Stamp stamp = course.advance(given);
    timesOfDay = stamp.kind() == Stamp.Kind.TIME_OF_DAY;
    if (before == null || course.first == null) {
      return;
    }
    double step = stamp.since(before);
    if (step > 0) {
      forward++;
      forwardAfterBack += course.hasSteppedBack ? 1 : 0;
    } else if (step == 0) {
      ties++;
    } else if (step < -3600 || !stamp.isInRepeatedHour() || !before.isInRepeatedHour()) {
      back.add(place);
      course.hasSteppedBack = true;
      // The runs of a logger start near the same time, if not on it.
      boolean measured = stamp.kind() == Stamp.Kind.NUMBER && stamp.fraction() != 0;
      boolean atStart =
          Math.abs(stamp.since(course.first)) <= (measured ? -0.01 * step : 0)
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
    return returnsToARun > courseCount && SHORTEST_RUN * returnsToARun > forward;
  }

  private double longestSpan() {
    return courses.values().stream()
        .flatMap(runs -> runs.values().stream())
        .mapToDouble(Course::span)
        .max()
        .orElse(0);
  }

  boolean isNewestFirst() {
    return back.count() > 2 * forward;
  }

  /** The course of a reading, to be followed anew; null if it has no model. */
  @Nullable Course courseOf(Reading<?> reading) {
    return courses.getOrDefault(reading.group(), Map.of()).get(reading.run());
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
