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
import org.plr.knime.core.table.internal.run.grid.GridFeed;
import org.plr.knime.core.table.internal.run.grid.GridSteps;
import org.plr.knime.core.table.internal.run.sort.Order;
import org.plr.knime.core.table.internal.run.sort.OrderSurvey;
import org.plr.knime.core.table.internal.run.sort.SortedFeed;
import org.plr.knime.core.table.internal.time.StampFormat;

/**
 * Takes a table through its models. It first trusts the table's order, which costs nothing where
 * that is right. If a row steps back in time, or memory is too tight for interleaved series, it
 * starts again in a better order. It also starts again to survey a table that overlaps a stored
 * model's rows, and to put unevenly spaced rows on a grid.
 */
public final class Passes<R, X extends Exception> {
  private final Lookahead<R, X> table;
  private final Job job;
  private final List<String> warnings = new ArrayList<>();
  private final GridSteps steps;
  private Order order;
  private boolean gathers;
  private @Nullable OrderSurvey survey;
  private @Nullable Overlap overlap;

  /** What the last pass left. */
  public record Outcome(
      Groups groups,
      StampFormat spelling,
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
    steps =
        new GridSteps(job.settings(), job.stored(), job.keepsClocks(), table.rows().canRestart());
  }

  public Outcome run() throws X {
    // These choices may refuse a gap that is only disorder, so the order is checked first.
    if (order == Order.TRUSTED
        && table.rows().canRestart()
        && Set.of(OnGap.FAIL, OnGap.FILL).contains(job.settings().time().orElseThrow().gaps())) {
      survey();
    }
    while (true) {
      // The rows of one point of a grid must follow each other.
      gathers |= steps.any() && job.settings().group().isPresent() && table.rows().canRestart();
      // Regrouping is costly, so the order is checked first, to do it only once.
      if (gathers && order == Order.TRUSTED) {
        survey();
      }
      try {
        return order == Order.SORTED || gathers ? passReordered() : passInPlace();
      } catch (RestartPass restart) {
        table.restart();
        switch (restart.reason) {
          case DISORDER -> survey();
          case INTERLEAVING -> gathers = true;
          case OVERLAP -> surveyOverlap();
          case UNEVEN -> {}
        }
      }
    }
  }

  private void surveyOverlap() throws X {
    overlap = Overlap.survey(job, onGrid(feed()));
    table.restart();
  }

  private <S> Feed<?, X> onGrid(Feed<S, X> feed) {
    return steps.any()
        ? new GridFeed<>(feed, steps, job.settings().model().columns().size())
        : feed;
  }

  private void survey() throws X {
    TableFeed<R, X> feed = feed();
    survey = new OrderSurvey(job::models, job::storedClock);
    survey.read(feed);
    order = survey.decide(feed.repeats(), job.settings().time().orElseThrow());
    table.restart();
  }

  private Outcome passInPlace() throws X {
    TableFeed<R, X> feed = feed();
    return pass(onGrid(feed), feed);
  }

  private Outcome passReordered() throws X {
    TableFeed<R, X> feed = feed();
    Settings model = job.settings().model();
    try (SortedFeed<X> sorted =
        new SortedFeed<>(feed, model, AppendedCells.columns(model.columns()))) {
      sorted.load(feed, order == Order.SORTED ? survey : null, job::models);
      Outcome outcome = pass(onGrid(sorted), feed);
      table.restart();
      sorted.writeBack(table, feed);
      return outcome;
    }
  }

  private <S> Outcome pass(Feed<S, X> feed, TableFeed<R, X> read) throws X {
    steps.beginSearch();
    Groups groups = new Groups(job, steps);
    Overlap learnt = new Overlap(job, overlap, table.rows()::canRestart);
    RowRouter<S, X> router =
        new RowRouter<>(
            feed,
            job,
            groups,
            learnt,
            new OrderCheck(job, order, feed.isGathered(), table.rows()::canRestart));
    Pipeline<S, X> pipeline = new Pipeline<>(feed, router, job);
    pipeline.run();
    if (groups.findSteps()) {
      throw new RestartPass(RestartPass.Reason.UNEVEN);
    }
    if (job.stored().isEmpty()) {

      router.requireValues(read.spelling());
    }
    if (survey != null) {
      survey.report(warnings, order, read::repeats);
    }
    steps.report(warnings);
    learnt.report(warnings);
    router.report(warnings, read::repeats);
    read.report(warnings);
    pipeline.report(warnings);
    return new Outcome(
        groups,
        read.spelling(),
        pipeline,
        read.rowsRead(),
        learnt.skipped() / read.readingsPerRow(),
        warnings);
  }

  private TableFeed<R, X> feed() throws X {
    return new TableFeed<>(table, job.settings(), job.spelling());
  }
}
