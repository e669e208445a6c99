package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.identification.RunningCurves;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Scales;

/** Watches one column: updates its charts, holds them against their limits, follows its event. */
final class ColumnAlarm {
  /** Values are taken to lie within this, so that sums of them are finite. */
  static final double LARGEST = 1e250;

  /**
   * A column that has been constant for so many rows, or a quarter of the setting, should stay so.
   */
  private static final int CONSTANT_ROWS = 500;

  /** A level that spreads over so many usual errors is more than noise, and may hide a curve. */
  private static final double CURVED = 1.5;

  /**
   * A column whose inputs leave more than this share of its spread is no plant worth that search.
   */
  private static final double EXPLAINED = 0.6;

  private final int column;
  private final int constantRows;
  private final Changes changes = new Changes();
  private final Statistics statistics = new Statistics(changes);
  private final SeasonSwitch seasons = new SeasonSwitch();
  private final Diagnosis diagnosis = new Diagnosis();
  private final @Nullable InputRegression regression;
  private final Limits limits;
  private final Episode episode;
  private long missingRows;

  ColumnAlarm(Settings settings, int column) {
    this.column = column;
    int inputs = settings.inputs().size();
    regression = inputs > 0 ? new InputRegression(settings.columns().size(), inputs) : null;
    limits = new Limits(settings);
    episode = new Episode(settings, changes, statistics, limits, diagnosis, regression);
    constantRows = Math.min(CONSTANT_ROWS, settings.falseAlarmRows() / 4);
  }

  /** Takes a row, by its number, with the model's outcome. Returns whether an event begins. */
  boolean next(long number, double[] row, boolean firstOfRun, Outcome outcome) {
    double value = Scales.clamp(row[column], LARGEST);
    double seasonal = Scales.clamp(outcome.seasonal(column), LARGEST);
    boolean changed = outcome.seasonsChanged(column);
    // Neither a fault nor an unfamiliar day may decide how the level is measured.
    if (Double.isFinite(row[column])
        && (changed || !(episode.isOpen() || outcome.isUnfamiliar(column)))
        && seasons.next(value, seasonal, changed)) {
      restartLevel();
    } else if (changed && seasons.isOn()) {
      // The new seasons have another mean.
      statistics.recentre(0, 0);
    }
    if (regression != null) {
      regression.next(row, seasons.share(seasonal));
    }
    if (firstOfRun) {
      startRun(Double.isFinite(row[column]) ? value : changes.last());
      return false;
    }
    if (Double.isNaN(outcome.innovation(column))) {
      miss();
      return false;
    }
    missingRows = 0;
    if (episode.isStillStuck(value)) {
      changes.repeat();
      limits.extendRun(changes.repeats() + 1);
      episode.extend(number);
      limits.count(false);
      return false;
    }
    return judge(number, value, seasons.share(seasonal), outcome);
  }

  private boolean judge(long number, double value, double seasonal, Outcome outcome) {
    boolean wasConstant = changes.quantum() == 0;
    boolean restedLong = changes.repeats() >= constantRows;
    double change = changes.next(value);
    double effect = explain(value);
    boolean trusted =
        !outcome.warmUp
            && !outcome.isUnfamiliar(column)
            && !outcome.seasonsChanged(column)
            && (regression == null || !regression.isNovel());
    if (wasConstant && change != 0 && restedLong && regression == null) {
      // A constant column has no past to be measured against, but that it moves at all is news.
      statistics.recentre(value - change, constantRows);
      observe(value - change, effect, 0, 0);
      observe(value, effect, change, change / changes.typical());
      episode.begin(number, Chart.LEVEL, changes.typical());
      return true;
    }
    if (wasConstant || !trusted) {
      episode.skip();
      return false;
    }
    double usualRange = statistics.usualRange();
    // After a gap, an error counts for what it would have been one row ahead.
    double error = Scales.clamp(outcome.innovation(column) / outcome.gapGrowth(column), LARGEST);
    if (regression != null) {
      statistics.doubt(regression.misfit(), regression.isCurved());
    }
    observe(value - (regression == null ? seasonal : effect), effect, error, outcome.score(column));
    limits.judge(statistics, outcome.firstWorkday);
    Chart trigger = episode.news();
    if (trigger != null) {
      episode.begin(number, trigger, usualRange);
    } else if (episode.isOpen()) {
      episode.next(number);
    }
    limits.count(trigger != null);
    return trigger != null;
  }

  /** The inputs' effect, or NaN. The regression must not learn a fault that is being studied. */
  private double explain(double value) {
    if (regression == null) {
      return Double.NaN;
    }
    if (!episode.isUnderStudy()) {
      regression.learn(value, statistics.reach());
    }
    return regression.effect();
  }

  private void observe(double level, double effect, double error, double score) {
    statistics.next(level, error, Double.isNaN(score) ? 0 : score);
    diagnosis.observe(level, effect);
  }

  /** A level that wanders or trends has lost its centre after a few missing rows. */
  private void miss() {
    if (++missingRows == Chart.SHORT_LEVEL.span && statistics.wanders()) {
      statistics.recentre(0, 0);
    }
  }

  /** The level means something else from here on. */
  private void restartLevel() {
    diagnosis.keep(0);
    statistics.forgetLevel();
    limits.forgetLevels();
    if (regression != null) {
      regression.restart();
    }
  }

  /**
   * Looks for curves if the inputs explain much of the column, but leave far more than its noise.
   * With them, the regression learns the kept rows again.
   */
  void reviewCurves(Settings settings, History history) {
    if (regression == null
        || statistics.spread() < CURVED * statistics.usualRange()
        || statistics.spread() > EXPLAINED * spread(history)) {
      return;
    }
    Optional<RunningCurves.Found> found = RunningCurves.fit(settings, history, column);
    if (found.isPresent()) {
      regression.follow(found.get().curves());
      restartLevel();
      relearn(history, found.get().straightened());
    }
  }

  private double spread(History history) {
    double[] values = Arrays.stream(history.signal(column)).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(value -> Math.abs(value - mean)).average().orElse(0);
  }

  /** Runs the regression alone over the kept rows, given the column before any output curve. */
  void relearn(History history, double[] values) {
    if (regression != null) {
      regression.relearn(history, values);
    }
  }

  /** A new run has its own level. */
  private void startRun(double value) {
    episode.close();
    diagnosis.keep(0);
    statistics.recentre(0, 0);
    changes.jumpTo(value);
    if (regression != null) {
      regression.startRun();
    }
  }

  Episode episode() {
    return episode;
  }

  void exchange(StateExchange state, int signals) {
    missingRows = state.count("missingRows", missingRows);
    changes.exchange(state.part("values"));
    seasons.exchange(state.part("seasons"));
    statistics.exchange(state.part("charts"));
    limits.exchange(state.part("limits"));
    episode.exchange(state.part("event"), signals);
    if (regression != null) {
      regression.exchange(state.part("regression"));
    }
  }
}
