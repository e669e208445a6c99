package org.plr.knime.core.model.internal.series;

import java.lang.ref.SoftReference;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.calendar.Timeline;
import org.plr.knime.core.model.internal.forecast.Shared;
import org.plr.knime.core.model.internal.row.Evidence;
import org.plr.knime.core.model.internal.row.Learner;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Outcome;

/**
 * All that one series holds: its kept rows, its one-step model, and the findings that have been
 * worked out from them. It decides when each is made, shared, dropped and saved.
 */
public final class SeriesState {
  /** Up to here the rows are far smaller than the filters' state, and quickly learnt again. */
  private static final int MOST_ROWS_TO_RELEARN = 512;

  private final Function<Format, Blueprint> blueprints;
  private Blueprint blueprint;
  private History history;
  private long rows;
  private boolean runEnded;
  private List<Double> expectedSeasons = List.of();
  private IntFunction<List<LocalDateTime>> comingTimes = count -> List.of();

  private Shared borrowed = Shared.NOTHING;

  /** Null while the history stands for it. */
  private @Nullable Learner learner;

  /**
   * Worked out on demand, and good until the next row. They can be a hundred times as large as the
   * model, so Java may take them back when memory runs short.
   */
  private @Nullable SoftReference<Findings> findings;

  /** Outlives {@link #compact}, as it is small and would take learning all rows again. */
  private @Nullable Assessment assessment;

  /** Whether a copy shares the findings, which rest on this state's history and learner. */
  private boolean lent;

  /** A stored state may be of another format, whose blueprint is then looked up. */
  public SeriesState(Blueprint blueprint, Function<Format, Blueprint> blueprints) {
    this.blueprints = blueprints;
    this.blueprint = blueprint;
    history = new History(blueprint.settings(), blueprint.format());
  }

  public Blueprint blueprint() {
    return blueprint;
  }

  /** To be read only. */
  public History history() {
    return history;
  }

  public long rows() {
    return rows;
  }

  /** Whether the next row begins another run. */
  public boolean runEnded() {
    return runEnded;
  }

  public void endRun() {
    runEnded = rows > 0;
  }

  /** Predicts and learns a row, whose time is in seconds on the local clock or NaN. */
  public void learn(double[] row, double time, Outcome outcome) {
    dropFindings();
    if (learner == null) {
      learner = Evidence.relearn(blueprint, history);
    }
    learner.next(row, time, runEnded, outcome);
    append(row, time);
    learner.review(history);
  }

  /** Keeps a row to be learnt when that is needed. Returns false if it must be learnt now. */
  public boolean defer(double[] row, double time) {
    if (learner != null || history.isFull()) {
      return false;
    }
    dropFindings();
    append(row, time);
    return true;
  }

  private void append(double[] row, double time) {
    history.add(row, time, runEnded);
    assessment = null;
    rows++;
    comingTimes = count -> List.of();
    borrowed = Shared.NOTHING;
    runEnded = false;
  }

  /** Frees what can be worked out again. Returns whether only the rows are left. */
  public boolean compact() {
    Findings found = findings == null ? null : findings.get();
    // With inputs it rests on the plant, and so on what is still to be told of the calendar.
    if (found != null && blueprint.settings().inputs().isEmpty()) {
      assessment = found.knownAssessment();
    }
    dropFindings();
    if (canRelearn()) {
      learner = null;
    }
    return learner == null;
  }

  public void expectSeasons(List<Double> lengths) {
    if (!lengths.equals(expectedSeasons)) {
      dropFindings();
      expectedSeasons = List.copyOf(lengths);
    }
  }

  public void expectTimes(IntFunction<List<LocalDateTime>> times) {
    dropFindings();
    comingTimes = times;
  }

  public void borrow(Shared others) {
    dropFindings();
    borrowed = others;
  }

  /** Overwrites a state that has had no row. It shares the findings if its settings are these. */
  public void copyInto(SeriesState copy) {
    StateExchange.restore(StateExchange.save(this::exchange), copy::exchange);
    copy.expectedSeasons = expectedSeasons;
    copy.comingTimes = comingTimes;
    if (copy.blueprint.settings().equals(blueprint.settings())) {
      copy.borrowed = borrowed;
      copy.findings = new SoftReference<>(findings());
      lent = true;
    }
  }

  /** Copies share findings, so they take turns. */
  public <T> T ask(Function<Findings, T> question) {
    Findings shared = findings();
    synchronized (shared) {
      return question.apply(shared);
    }
  }

  private Findings findings() {
    Findings found = findings == null ? null : findings.get();
    if (found == null) {
      Timeline timeline = Timeline.of(history, history.size(), expectedSeasons, comingTimes);
      found =
          new Findings(
              new Evidence(blueprint, rows, history, learner, timeline), borrowed, assessment);
      findings = new SoftReference<>(found);
    }
    return found;
  }

  /** Leaves lent findings their history and learner, and goes on with copies. */
  private void dropFindings() {
    if (lent) {
      StateExchange.restore(StateExchange.save(this::exchange), this::exchange);
    }
    findings = null;
  }

  public void exchange(StateExchange state) {
    if (state.isRestoring()) {
      findings = null;
      assessment = null;
      lent = false;
      learner = null;
    }
    // Saving uses the learner's workspace, which a copy may be reading through the findings.
    Findings shared = findings == null ? null : findings.get();
    synchronized (shared == null ? this : shared) {
      exchangeParts(state);
    }
  }

  private void exchangeParts(StateExchange state) {
    Format format = blueprint.format().exchange(state);
    if (state.isRestoring()) {
      blueprint = blueprints.apply(format);
      history = new History(blueprint.settings(), format);
    }
    rows = state.count("rows", rows);
    if (state.isRestoring() ? state.has("runEnded") : runEnded) {
      runEnded = state.flag("runEnded", runEnded);
    }
    history.exchange(state.part("history"));
    if (canRelearn()) {
      return;
    }
    if (state.isRestoring()) {
      learner = new Learner(blueprint);
      learner.exchange(state);
      // A model of format 2 finds its seasons here.
      learner.review(history);
    } else {
      (learner == null ? Evidence.relearn(blueprint, history) : learner).exchange(state);
    }
  }

  private boolean canRelearn() {
    return blueprint.format() != Format.ONE
        && rows == history.size()
        && rows <= MOST_ROWS_TO_RELEARN;
  }
}
