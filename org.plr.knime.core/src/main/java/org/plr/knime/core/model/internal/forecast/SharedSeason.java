package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.row.Evidence;

/**
 * A season on a grid of slots that all series have in common, whatever their first rows.
 *
 * @param rows its length in one series
 * @param position the slot at which a row begins, counted on from cycle to cycle
 * @param span the slots that a row covers
 * @param holds which of the series' own seasons are part of it
 */
record SharedSeason(
    Shared.Key key,
    double rows,
    int slots,
    IntToLongFunction position,
    double span,
    Predicate<Cycle> holds) {

  /** A week is shared by the quarter of an hour, with the season of the day in it. */
  private static final int WEEK_SLOTS = 7 * 96;

  private static final double WEEK_SLOT_SECONDS = Cycle.DAY_SECONDS / 96.0;

  /** The week and the year. Without times, the given seasons, on which all series end together. */
  static List<SharedSeason> of(Evidence evidence, int column) {
    Timeline timeline = evidence.timeline();
    List<SharedSeason> seasons = new ArrayList<>();
    for (Cycle cycle : timeline.hasTimes() ? timeline.cycles() : List.<Cycle>of()) {
      if (cycle.kind() == Cycle.Kind.WEEK) {
        seasons.add(
            new SharedSeason(
                new Shared.Key(column, Shared.Kind.WEEK, 0),
                cycle.rows(),
                WEEK_SLOTS,
                row -> (long) Math.floor(timeline.time(row) / WEEK_SLOT_SECONDS),
                timeline.step() / WEEK_SLOT_SECONDS,
                own -> own.kind() == Cycle.Kind.DAY || own.kind() == Cycle.Kind.WEEK));
      } else if (cycle.kind() == Cycle.Kind.YEAR || cycle.kind() == Cycle.Kind.ROWS) {
        // Rows of more than a day have the year as their only cycle, and count it in rows.
        seasons.add(
            new SharedSeason(
                new Shared.Key(column, Shared.Kind.YEAR, 0),
                cycle.rows(),
                Cycle.YEAR_POSITIONS,
                row -> Cycle.yearPosition(timeline.time(row)),
                timeline.step() / Cycle.DAY_SECONDS,
                own -> own.rows() == cycle.rows()));
      }
    }
    int kept = evidence.history().size();
    for (double rows : timeline.hasTimes() ? List.<Double>of() : evidence.settings().seasons()) {
      if (rows == Math.rint(rows)) {
        Shared.Key key = new Shared.Key(column, Shared.Kind.ROWS, (int) rows);
        seasons.add(
            new SharedSeason(
                key, rows, (int) rows, row -> row - kept, 1, own -> own.rows() == rows));
      }
    }
    return seasons;
  }

  /** The slots' values, from the last cycle before a row. */
  double[] toSlots(IntToDoubleFunction byRow, int end) {
    double[] values = new double[slots];
    for (int row = Math.max(0, end - (int) rows - 2); row < end; row++) {
      long first = position.applyAsLong(row);
      long next = Math.min(first + slots, Math.max(first + 1, position.applyAsLong(row + 1)));
      for (long slot = first; slot < next; slot++) {
        values[Math.floorMod(slot, slots)] = byRow.applyAsDouble(row);
      }
    }
    return values;
  }

  /** The value of the slot in the middle of a row. */
  double at(double[] bySlot, int row) {
    return bySlot[Math.floorMod(position.applyAsLong(row) + (long) (span / 2), slots)];
  }
}
