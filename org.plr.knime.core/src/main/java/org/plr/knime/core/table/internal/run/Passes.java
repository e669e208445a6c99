package org.plr.knime.core.table.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;
import org.plr.knime.core.table.internal.run.feed.Feed;
import org.plr.knime.core.table.internal.run.feed.Lookahead;
import org.plr.knime.core.table.internal.run.feed.TableFeed;
import org.plr.knime.core.table.internal.run.sort.Order;
import org.plr.knime.core.table.internal.run.sort.SortedFeed;
import org.plr.knime.core.table.internal.run.sort.Survey;
import org.plr.knime.core.table.internal.time.Spelling;

/**
 * Takes a table through its models. It first trusts the table's order, which costs nothing where
 * that is right. If a row steps back in time, or memory is too tight for interleaved series, it
 * starts again in a better order. It also starts again to survey a table that overlaps a stored
 * model's rows.
 */
public final class Passes<R, X extends Exception> {
  private final Lookahead<R, X> table;
  private final Job job;
  private final List<String> warnings = new ArrayList<>();
  private Order order;
  private boolean gathers;
  private @Nullable Survey survey;
  private @Nullable Overlap overlap;

  /** What the last pass left. */
  public record Outcome(
      Groups groups,
      Spelling spelling,
      Pipeline<?, ?> pipeline,
      long rows,
      long skippedRows,
      List<String> warnings) {}

  public Passes(Lookahead<R, X> table, Job job) {
    this.table = table;
    this.job = job;
    boolean sorts =
        job.settings().time().filter(time -> time.outOfOrder() == OnFault.SORT).isPresent();
    order = sorts ? Order.TRUSTED : Order.KEPT;
  }

  public Outcome run() throws X {
    // These choices would refuse a jump forward that sorting closes.
    if (order == Order.TRUSTED
        && table.rows().canRestart()
        && Set.of(OnGap.FAIL, OnGap.FILL).contains(job.settings().time().orElseThrow().gaps())) {
      survey();
    }
    while (true) {
      try {
        return order == Order.SORTED || gathers ? passReordered() : passInPlace();
      } catch (Replan replan) {
        table.restart();
        if (replan.reason == Replan.Reason.OVERLAP) {
          overlap = Overlap.survey(job, feed());
          table.restart();
          continue;
        }
        gathers |= replan.reason == Replan.Reason.INTERLEAVING;
        // A gathered pass is too costly to be given up for a step back.
        if (order == Order.TRUSTED) {
          survey();
        }
      }
    }
  }

  private void survey() throws X {
    TableFeed<R, X> feed = feed();
    survey = new Survey(job::models, job::storedClock);
    survey.read(feed);
    order = survey.decide(feed.repeats(), job.settings().time().orElseThrow());
    table.restart();
  }

  private Outcome passInPlace() throws X {
    TableFeed<R, X> feed = feed();
    return pass(feed, feed);
  }

  private Outcome passReordered() throws X {
    TableFeed<R, X> feed = feed();
    Settings model = job.settings().model();
    try (SortedFeed<X> sorted =
        new SortedFeed<>(feed, model, AppendedCells.columns(model.columns()))) {
      sorted.load(feed, order == Order.SORTED ? survey : null, job::models);
      Outcome outcome = pass(sorted, feed);
      table.restart();
      sorted.writeBack(table, feed);
      return outcome;
    }
  }

  private <S> Outcome pass(Feed<S, X> feed, TableFeed<R, X> read) throws X {
    Groups groups = new Groups(job);
    Overlap learnt = new Overlap(job, overlap, table.rows()::canRestart);
    Intake<S, X> intake =
        new Intake<>(
            feed,
            job,
            groups,
            learnt,
            new OrderWatch(job, order, feed.isGathered(), table.rows()::canRestart));
    Pipeline<S, X> pipeline = new Pipeline<>(feed, intake, job);
    pipeline.run();
    if (job.stored().isEmpty()) {

      intake.requireValues(read.spelling());
    }
    if (survey != null) {
      survey.report(warnings, order, read::repeats);
    }
    learnt.report(warnings);
    intake.report(warnings, read::repeats);
    read.report(warnings);
    pipeline.report(warnings);
    return new Outcome(
        groups,
        read.spelling(),
        pipeline,
        pipeline.written() / read.readingsPerRow(),
        learnt.skipped() / read.readingsPerRow(),
        warnings);
  }

  private TableFeed<R, X> feed() throws X {
    return new TableFeed<>(table, job.settings(), job.spelling());
  }
}
