package org.plr.knime.core.table.internal.run;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Optional;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.table.internal.series.Series;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;

/**
 * Looks a table's rows up among those that a stored series keeps. A kept row has its time, unless
 * the stamps are numbers or release 1.1.0 stored it; then the clock says where a stamp must lie.
 */
final class LearntRows {
  /** A search reads all kept rows. An overlap needs few, as each match leads to the next. */
  private static final int MOST_SEARCHES = 256;

  private final Series stored;
  private final Clock clock;
  private int searches;

  /** The number of the row that was found last; 0 before the first. */
  private long found;

  enum Match {
    /** The model has learnt this stamp with these values. */
    SAME,
    /** The model has passed this stamp, without these values. */
    DIFFERENT,
    /** The stamp is older than the kept rows. */
    FORGOTTEN,
    /** The stamp follows the model's rows, or the model keeps none to compare it with. */
    NEW
  }

  LearntRows(Series stored, Clock clock) {
    this.stored = stored;
    this.clock = clock;
  }

  Match match(Stamp stamp, double[] values) {
    // An earlier run may have gone on for longer than the last one.
    boolean continues = found > 0 && found < stored.rows();
    return continues || clock.hasPassed(stamp)
        ? stored.read(model -> match(model, stamp, values))
        : Match.NEW;
  }

  private Match match(SeriesModel model, Stamp stamp, double[] values) {
    long first = model.firstKeptRow();
    long last = model.rows();
    if (first > last) {
      return Match.NEW;
    }
    boolean passed = clock.hasPassed(stamp);
    long expected = passed ? last - clock.rowsSince(stamp) : 0;
    if (isAt(model, expected, stamp, values)
        || (found > 0
            && (isAt(model, found + 1, stamp, values)
                || isAt(model, nextWithValues(model), stamp, values)))) {
      return Match.SAME;
    }
    if (!passed) {
      found = 0;
      return Match.NEW;
    }
    LocalDateTime time = stamp.wallClock();
    Optional<LocalDateTime> oldest = time == null ? Optional.empty() : model.keptTime(first);
    if (first > 1 && oldest.map(kept -> kept.isAfter(time)).orElse(expected < first)) {
      return Match.FORGOTTEN;
    }
    // In a single unbroken run a row's place is certain, and equal values elsewhere are chance.
    boolean placed = clock.isUnbrokenSince(stamp) && clock.rowsOfRun() >= last;
    for (long row = searches++ < MOST_SEARCHES ? last : 0; row >= first; row--) {
      if (placed && model.keptTime(row).isEmpty()) {
        break;
      } else if (isAt(model, row, stamp, values)) {
        return Match.SAME;
      }
    }
    return Match.DIFFERENT;
  }

  /** Passes over the rows that filled a gap. */
  private long nextWithValues(SeriesModel model) {
    long row = found + 1;
    while (row < model.rows() && Arrays.stream(model.keptRow(row)).allMatch(Double::isNaN)) {
      row++;
    }
    return row;
  }

  private boolean isAt(SeriesModel model, long row, Stamp stamp, double[] values) {
    boolean same =
        row >= model.firstKeptRow()
            && row <= model.rows()
            && model.keptTime(row).map(time -> isTimeOf(time, stamp)).orElse(true)
            && hasValues(
                model.keptRow(row), values, clock.gridStep() > 0 && clock.hasPassed(stamp));
    found = same ? row : found;
    return same;
  }

  /** Times are kept to the microsecond. */
  private static boolean isTimeOf(LocalDateTime kept, Stamp stamp) {
    LocalDateTime time = stamp.wallClock();
    return time != null
        && kept.isAfter(time.minusNanos(1000))
        && kept.isBefore(time.plusNanos(1000));
  }

  /**
   * On a grid a table may lack a value that the model has, as it holds inputs from earlier rows.
   */
  private static boolean hasValues(double[] kept, double[] values, boolean mayLack) {
    for (int signal = 0; signal < kept.length; signal++) {
      boolean given = Double.isFinite(values[signal]);
      if (given ? kept[signal] != values[signal] : !mayLack && !Double.isNaN(kept[signal])) {
        return false;
      }
    }
    return true;
  }
}
