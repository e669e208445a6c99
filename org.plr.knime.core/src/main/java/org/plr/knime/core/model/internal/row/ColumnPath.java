package org.plr.knime.core.model.internal.row;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.Blueprint;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.screening.BurstGuard;
import org.plr.knime.core.model.internal.screening.OutlierCarryover;
import org.plr.knime.core.model.internal.screening.VarianceReset;
import org.plr.knime.core.model.internal.screening.WildGuard;
import org.plr.knime.core.model.internal.signal.Bounds;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.Noise;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * One column's way through a row: {@link #expect} the filters' prediction, {@link #compare} the
 * value with it, {@link #admit} as much of the error as the filters should see, and {@link
 * #remember} the value. Its numbers are in scaled units.
 */
final class ColumnPath {
  /** The raw equations have no warm-up, but a score needs a few errors to stand on. */
  private static final int LEAST_ROWS_TO_FLAG = 6;

  private static final double FIRST_SEASON_ERROR = 10;

  /** The seasons explain a jump if they leave less than this share of it, and of the error. */
  private static final double FORETOLD = 0.3;

  /** What the columns of a model have in common. */
  record Shared(
      Blueprint blueprint,
      Scales scales,
      Bounds bounds,
      Noise noise,
      GapGrowth gapGrowth,
      InputDelayLine inputs,
      RowCounter counter,
      @Nullable SeriesSeasons seasons) {}

  private final int column;
  private final Settings settings;
  private final Scales scales;
  private final Bounds bounds;
  private final Noise noise;
  private final GapGrowth gapGrowth;
  private final InputDelayLine inputs;
  private final RowCounter counter;
  private final Quantile quantile;

  /** Null, and the pattern unused, with given poles and in format 1. */
  private final @Nullable SeriesSeasons seasons;

  private final NoisePattern pattern = new NoisePattern();

  /** False for the raw equations and for format 1, which have only the guard on wild values. */
  private final boolean fullGuards;

  private final ColumnHistory history = new ColumnHistory();
  private final WildGuard wild = new WildGuard();
  private final BurstGuard bursts = new BurstGuard(wild);
  private final OutlierCarryover carryover = new OutlierCarryover();
  private final VarianceReset varianceReset = new VarianceReset();
  private final Tally tally = new Tally();

  private double predicted;
  private double value;
  private boolean present;

  /** A holiday among daily rows would only mislead the filters about the days that follow. */
  private boolean dayOff;

  /** What the level and the season multiply this row's standard deviation by. */
  private double noiseFactor = 1;

  ColumnPath(int column, Shared shared) {
    this.column = column;
    settings = shared.blueprint().settings();
    scales = shared.scales();
    bounds = shared.bounds();
    noise = shared.noise();
    gapGrowth = shared.gapGrowth();
    inputs = shared.inputs();
    counter = shared.counter();
    seasons = shared.seasons();
    quantile = shared.blueprint().quantile();
    fullGuards = shared.blueprint().format() != Format.ONE && !settings.raw();
  }

  void expect(double filtered, boolean learning) {
    double finite =
        Double.isNaN(filtered) ? Scales.LARGEST : Scales.clamp(filtered, Scales.LARGEST);
    predicted = scales.unit(column) > 0 ? finite : 0;
    if (learning && history.missingRows() > 0) {
      predicted = history.tether(predicted + wild.offset()) - wild.offset();
    }
  }

  /** Fills in this column of the outcome. Returns whether the value has changed. */
  boolean compare(double given, boolean paused, Outcome outcome) {
    double expected = paused || bursts.isLasting() ? history.latest() : predicted + wild.offset();
    if (seasons != null) {
      followCalendar(seasons, expected, outcome);
    }
    double deviation =
        bursts.widen(noiseFactor * carryover.widen(noise.deviation(column) * gapFactor()));
    boolean placed = scales.hasOrigin(column);
    boolean known = placed && !(counter.isFirstOfRun() && !settings.raw());
    double inUnits = known ? scales.unscale(column, expected) : Double.NaN;
    double halfWidth = scales.unit(column) * deviation * quantile.forRows(noise.rows(column));
    outcome.expect(column, inUnits, bounds.reach(halfWidth), bounds.floor(column));

    outcome.afterGap(column, gapFactor());

    present = Double.isFinite(given);
    value = present ? scales.scale(column, given) : expected;
    if (present && known) {
      boolean floored = inUnits < bounds.floor(column);
      score(given, floored ? scales.zero(column) : expected, deviation, outcome);
      return value != history.lastValue();
    }
    outcome.compare(column, Double.NaN, Double.NaN, false);
    if (present && !placed) {
      // A column's first value has nothing before it, and only places the origin.
      history.observe(value);
    }
    return present;
  }

  private void followCalendar(SeriesSeasons calendar, double expected, Outcome outcome) {
    dayOff = outcome.holiday && calendar.step() == Cycle.DAY_SECONDS;
    boolean changed = calendar.takeChange(column);
    outcome.place(column, calendar.effect(column), calendar.isUnfamiliar(column), changed);
    if (changed) {
      pattern.restartParts();
    }
    // Even where nothing is predicted, some noise remains.
    double level = Math.max(0, expected - scales.zero(column)) + noise.lastingDeviation(column) / 2;
    noiseFactor =
        pattern.factor(
            bounds.isUnsigned(column) ? level : Double.NaN,
            calendar.part(column, NoisePattern.PARTS));
  }

  private void score(double given, double expected, double deviation, Outcome outcome) {
    double error = scales.unit(column) > 0 ? value - expected : 0;
    double score = deviation > 0 ? error / deviation : 0;
    boolean anomaly =
        !outcome.warmUp
            && (!settings.raw() || noise.rows(column) >= LEAST_ROWS_TO_FLAG)
            && Math.abs(score) > settings.anomalyThreshold();
    outcome.compare(column, given, score, anomaly);
    if (!outcome.warmUp) {
      tally.add(error, value - history.lastValue(), score, anomaly);
    }
  }

  /** Returns the error that the filters should see; 0 lets them predict through the row. */
  double admit(boolean learning) {
    if (!present || dayOff) {
      carryover.fade();
      return 0;
    }
    double growth = noiseFactor * gapFactor() * bursts.growth();
    double ordinary = noiseFactor * ordinaryError() * gapFactor();
    if (counter.isJoining() && !settings.raw() && bursts.rejoins(value, predicted, ordinary)) {
      carryover.fade();
      return 0;
    }
    boolean foretold = isForetold();
    if (fullGuards
        && !foretold
        && !inputs.mayExplain()
        && bursts.holds(value, predicted, ordinary, scales.zero(column), counter.rows())) {
      carryover.fade();
      return bursts.tether(predicted);
    }
    double error =
        settings.raw() || foretold || inputs.isNovel()
            ? value - wild.offset() - predicted
            : wild.admit(value, predicted, ordinaryError() * growth);
    double recent = error / growth;
    if (fullGuards) {
      bursts.admitted(value, predicted, error);
      recent = carryover.observe(predicted, recent, noise.deviation(column), learning);
    }
    if (learning && scales.unit(column) > 0) {
      double settled =
          fullGuards ? varianceReset.observe(error / growth, noise.lastingDeviation(column)) : 0;
      if (seasons != null) {
        pattern.observe(error / growth / noise.deviation(column), seasons.isSeasonal(column));
        seasons.correct(column, error, predicted + wild.offset());
      }
      noise.observe(column, error / growth, recent);
      if (settled > 0) {
        noise.settle(column, settled);
      }
    }
    return error;
  }

  /** Whether the seasons explain a jump, which the guards would take for a wild value. */
  private boolean isForetold() {
    double jump = value - history.lastValue();
    double error = Math.abs(value - wild.offset() - predicted);
    // Within an outage the error is far larger than any jump, which may match a season by chance.
    return seasons != null
        && error < 2 * Math.abs(jump)
        && Math.abs(jump - seasons.move(column)) < FORETOLD * Math.min(Math.abs(jump), error);
  }

  void remember() {
    if (present) {
      history.observe(value);
    } else {
      history.miss(value);
    }
  }

  private double gapFactor() {
    return gapGrowth.factor(column, history.missingRows());
  }

  /** Until a whole season has been seen, its own ups and downs are still surprises. */
  private double ordinaryError() {
    double least = counter.rows() <= settings.season() ? FIRST_SEASON_ERROR : 0;
    return Math.max(carryover.inFull(noise.largerDeviation(column)), least);
  }

  /** The filters' last prediction, without the offset of any level shift. */
  double predicted() {
    return predicted;
  }

  /** The level shift that the filters do not see. */
  double levelShift() {
    return wild.offset();
  }

  long missingRows() {
    return history.missingRows();
  }

  Tally tally() {
    return tally;
  }

  void exchange(StateExchange state) {
    history.exchange(state.part("history"));
    wild.exchange(state.part("guard"));
    tally.exchange(state.part("tally"));
    if (fullGuards) {
      bursts.exchange(state.part("bursts"));
      carryover.exchange(state.part("echo"));
      varianceReset.exchange(state.part("calming"));
    }
    if (seasons != null && state.has("pattern.rows")) {
      pattern.exchange(state.part("pattern"));
    }
  }
}
