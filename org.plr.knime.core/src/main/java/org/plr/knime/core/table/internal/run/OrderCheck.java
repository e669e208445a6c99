package org.plr.knime.core.table.internal.run;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.internal.run.feed.Reading;
import org.plr.knime.core.table.internal.run.sort.Order;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.time.Clock;
import org.plr.knime.core.table.internal.time.Stamp;
import org.plr.knime.core.table.internal.time.TimeFaults;

/** Watches the rows of one pass for signs that they must be modelled in another order. */
final class OrderCheck {
  /** After so many switches to a compacted series, the rows are regrouped by series. */
  private static final int MOST_SWITCHES = 256;

  private static final int SHORT_VISIT = 8;

  private final Job job;
  private final Order order;
  private final boolean gathered;
  private final BooleanSupplier canRestart;
  private final Tally shortRuns = new Tally();
  private @Nullable RunningSeries before;
  private long compactedRows;
  private long compactedVisits;
  private long compactedReturns;

  OrderCheck(Job job, Order order, boolean gathered, BooleanSupplier canRestart) {
    this.job = job;
    this.order = order;
    this.gathered = gathered;
    this.canRestart = canRestart;
  }

  /**
   * Looks at a row before its series takes it. Returns whether it begins a new run.
   *
   * @throws RestartPass if the table must be read again
   */
  boolean startsRun(RunningSeries series, Reading<?> reading, Supplier<String> place) {
    if (!gathered && series.isCompacted()) {
      watchInterleaving(series);
    }
    before = series;
    if (job.settings().experiment().isPresent() && series.endsRunBefore(reading.run())) {
      if (series.rowsOfRun == 1) {
        shortRuns.add(place);
      }
      if (order == Order.TRUSTED && series.returnsTo(reading.run()) && canRestart.getAsBoolean()) {
        throw new RestartPass(RestartPass.Reason.DISORDER);
      }
      return true;
    }
    Stamp stamp = reading.stamp();
    Clock clock = series.clock();
    if (stamp == null || clock == null || series.awaitsStamp()) {
      return false;
    }
    if (order == Order.TRUSTED && clock.stepsBack(stamp)) {
      throw canRestart.getAsBoolean()
          ? new RestartPass(RestartPass.Reason.DISORDER)
          : unsortable(place);
    }
    return order == Order.STACKED && clock.startsOver(stamp);
  }

  void report(List<String> warnings) {
    if (shortRuns.count() > 2) {
      shortRuns.report(
          warnings,
          "Runs that end after one row",
          "A run ends wherever its name changes; check the option \"experiment\", or sort the table by that column.");
    }
  }

  /**
   * Interleaved rows are costly for a compacted series: it relearns its rows at each switch, and
   * its scorer cannot be compacted at all.
   */
  private void watchInterleaving(RunningSeries series) {
    compactedRows++;
    if (series == before) {
      return;
    }
    compactedVisits++;
    compactedReturns += series.lastBatch < 0 ? 0 : 1;
    boolean brief =
        compactedVisits > MOST_SWITCHES && compactedRows < SHORT_VISIT * compactedVisits;
    if ((brief || compactedReturns > MOST_SWITCHES || !job.learning())
        && canRestart.getAsBoolean()) {
      throw new RestartPass(RestartPass.Reason.INTERLEAVING);
    }
  }

  private InvalidInputException unsortable(Supplier<String> place) {
    return new InvalidInputException(
        TimeFaults.stampAt(job.settings().time().orElseThrow(), place.get())
            + " is earlier than the one before, and a table that is streamed cannot be sorted here;"
            + " sort it by time first. If it holds several series or runs, name their column in the"
            + " option \"group\" or the option \"experiment\".");
  }
}
