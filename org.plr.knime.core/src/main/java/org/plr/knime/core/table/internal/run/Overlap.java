package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.internal.run.LearntRows.Match;
import org.plr.knime.core.table.internal.run.feed.Feed;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * Decides what becomes of rows whose time a resumed model has passed. If most are rows that it has
 * learnt, the table overlaps the last one and they are skipped. If not, they may be another run.
 * Each pass over the table has its own.
 */
final class Overlap {
  private static final int ROWS_BETWEEN_REPORTS = 256;

  /** A run with a name of its own is new if more than this share of its rows differ. */
  private static final double MOST_REVISED = 0.1;

  private final Job job;
  private final boolean applies;
  private final BooleanSupplier canSurvey;
  private final @Nullable Overlap surveyed;
  private final boolean sorts;

  /** The last of each list is the present one. */
  private final Map<Key, List<Stretch>> stretches = new HashMap<>();

  /** Runs whose further rows are new. */
  private final Set<Key> closed = new HashSet<>();

  private final Tally same = new Tally();
  private final Tally different = new Tally();
  private final Tally forgotten = new Tally();
  private final Tally restarts = new Tally();

  enum Action {
    MODEL,
    SKIP,
    /** The row begins another run, though no column says so. */
    START_RUN
  }

  private record Key(String group, String run) {}

  /** A series' rows from one that the model has passed, until time returns to that row's. */
  private static final class Stretch {
    final LearntRows learnt;
    final Clock clock;
    final Stamp first;
    final boolean renamed;
    final boolean startsOver;
    Stamp previous;
    long same;
    long different;
    boolean rises = true;

    Stretch(Series stored, Clock clock, String run, Stamp first, boolean isFirst) {
      learnt = new LearntRows(stored, clock);
      this.clock = clock;
      this.first = first;
      previous = first;
      renamed = !run.equals(stored.experiment());
      startsOver = !isFirst || clock.isAtStartOfRun(first);
    }

    Match count(Stamp stamp, Reading<?> reading) {
      Match match = learnt.match(stamp, reading.values());
      boolean differs = match == Match.DIFFERENT || (renamed && match == Match.NEW);
      same += match == Match.SAME ? reading.tableRows() : 0;
      different += differs ? reading.tableRows() : 0;
      rises &= stamp.since(previous) >= 0;
      previous = stamp;
      return match;
    }

    boolean isLastPoint(Stamp stamp) {
      return clock.gridStep() > 0 && stamp.since(clock.last()) == 0;
    }

    boolean isNewRun() {
      return renamed
          ? same == 0 || (double) different > MOST_REVISED * (double) (same + different)
          : startsOver && same < different;
    }
  }

  /**
   * Starts a pass.
   *
   * @param surveyed what {@link #survey} found, or null if the table has not been surveyed
   * @param canSurvey whether the pass may be ended for a survey
   */
  Overlap(Job job, @Nullable Overlap surveyed, BooleanSupplier canSurvey) {
    this.job = job;
    this.surveyed = surveyed;
    this.canSurvey = canSurvey;
    sorts = job.settings().time().filter(time -> time.outOfOrder() == OnFault.SORT).isPresent();
    applies =
        job.learning()
            && !job.stored().isEmpty()
            && job.settings()
                .time()
                .filter(
                    time -> time.repeated() != OnFault.FAIL && time.outOfOrder() != OnFault.FAIL)
                .isPresent();
  }

  /** Reads a whole table, to count how many of each run's rows the model has learnt. */
  static <S, X extends Exception> Overlap survey(Job job, Feed<S, X> feed) throws X {
    Overlap survey = new Overlap(job, null, () -> false);
    long count = 0;
    for (Reading<S> reading = feed.next(); reading != null; reading = feed.next()) {
      Stamp stamp = reading.stamp();
      Stretch stretch = stamp == null ? null : survey.stretchOf(reading, stamp);
      if (stamp != null && stretch != null) {
        stretch.count(stamp, reading);
      }
      if (++count % ROWS_BETWEEN_REPORTS == 0) {
        feed.progress(0);
      }
    }
    return survey;
  }

  /**
   * Takes each reading before its series does.
   *
   * @throws RestartPass if the table must be surveyed first
   */
  Action judge(Reading<?> reading, Supplier<String> place) {
    Stamp stamp = reading.stamp();
    if (!applies || stamp == null || closed.contains(key(reading))) {
      return Action.MODEL;
    }
    Stretch stretch = stretchOf(reading, stamp);
    if (stretch == null) {
      // Rows are taken in order of time, so after a new one only another run can step back.
      if (sorts) {
        closed.add(key(reading));
      }
      return Action.MODEL;
    } else if (surveyed == null && canSurvey.getAsBoolean()) {
      throw new RestartPass(RestartPass.Reason.OVERLAP);
    }
    Match match = stretch.count(stamp, reading);
    Stretch whole = asSurveyed(key(reading)).orElse(stretch);
    if (whole.isNewRun() && (whole.renamed || whole != stretch)) {
      closed.add(key(reading));
      if (whole.renamed || !sorts) {
        return Action.MODEL;
      }
      restarts.add(place);
      return Action.START_RUN;
    }
    boolean overlaps = whole.same >= whole.different;
    // On a grid, a table may go on within the step at which the last one ended.
    boolean revised = (overlaps && whole.same > 0) || stretch.isLastPoint(stamp);
    Tally tally =
        switch (match) {
          case SAME -> same;
          case FORGOTTEN -> overlaps ? forgotten : null;
          case DIFFERENT -> revised ? different : null;
          case NEW -> null;
        };
    for (int row = 0; tally != null && row < reading.tableRows(); row++) {
      tally.add(place);
    }
    return tally == null ? Action.MODEL : Action.SKIP;
  }

  /** A run's present stretch with all its rows counted, if the table has been surveyed. */
  private Optional<Stretch> asSurveyed(Key key) {
    List<Stretch> all =
        surveyed == null ? List.of() : surveyed.stretches.getOrDefault(key, List.of());
    int index = stretches.getOrDefault(key, List.of()).size() - 1;
    return index < all.size() ? Optional.of(all.get(index)) : Optional.empty();
  }

  /** The readings that were skipped. */
  long skipped() {
    return same.count() + different.count() + forgotten.count();
  }

  void report(List<String> warnings) {
    same.report(
        warnings,
        "Rows that the model has already learnt",
        "They are skipped and have no results.");
    forgotten.report(
        warnings,
        "Rows that are older than those that the model keeps",
        "They are taken as learnt, without comparing their values, and have no results.");
    different.report(
        warnings,
        "Rows whose values differ from what the model learnt for their time",
        "They are skipped, and the model keeps the earlier values; to use the new ones, learn a new"
            + " model from the corrected table.");
    restarts.report(
        warnings,
        "Series whose time starts over after the stored model's rows",
        "Their rows have other values than those, and are taken as another run. If they correct"
            + " the earlier rows, learn a new model from them.");
  }

  /** Null where a reading needs no check. */
  private @Nullable Stretch stretchOf(Reading<?> reading, Stamp stamp) {
    Series stored = job.stored().get(reading.group());
    Clock clock = stored == null ? null : stored.clock().orElse(null);
    // A time of day does not say on which day it lies.
    if (stored == null || clock == null || stamp.kind() == Stamp.Kind.TIME_OF_DAY) {
      return null;
    }
    List<Stretch> all = stretches.getOrDefault(key(reading), List.of());
    Stretch present = all.isEmpty() ? null : all.get(all.size() - 1);
    boolean begins =
        present == null
            ? clock.hasPassed(stamp)
            : present.rises
                && stamp.since(present.previous) < 0
                && (stamp.since(present.first) == 0 || clock.isAtStartOfRun(stamp));
    if (begins) {
      present = new Stretch(stored, clock, reading.run(), stamp, present == null);
      stretches.computeIfAbsent(key(reading), key -> new ArrayList<>(1)).add(present);
    }
    return present;
  }

  private static Key key(Reading<?> reading) {
    return new Key(reading.group(), reading.run());
  }
}
