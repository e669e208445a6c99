package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.forecast.drivers.Driver;
import org.plr.knime.core.model.internal.forecast.pool.Pool;
import org.plr.knime.core.model.internal.forecast.pool.Range;
import org.plr.knime.core.model.internal.forecast.pool.Scale;
import org.plr.knime.core.model.internal.row.Evidence;

/** One column as the effects of its drivers, what it borrows from other series, and a remainder. */
final class ColumnModel {
  /** The prior of a lasting trend in what a plant's inputs leave. */
  private static final double PLANT_TREND_PRIOR = 0.05;

  /** In fewer rows, a borrowed season's errors look like a trend, whose prior falls steeply. */
  private static final double YOUNG_ROWS = 16;

  /** Unless the user sets one: a memory of 5,000 rows. */
  private static final double FORGETTING = 0.9998;

  /** A shorter memory than ten rows cannot hold an autoregression. */
  private static final double LEAST_FORGETTING = 0.9;

  final int column;
  final Range range;

  /** Held within the range. Not to be changed. */
  final double[] measured;

  private final Evidence evidence;
  private final Settings settings;
  private final int kept;

  private final DriverModel drivers;
  private final Optional<Borrowing> borrowed;
  private @Nullable List<DriverEffect> described;
  private @Nullable Remainder remainder;

  /** As if it had no drivers. */
  ColumnModel(Evidence evidence, int column) {
    this(evidence, column, DriverModel.NONE, Optional.empty());
  }

  private ColumnModel(
      Evidence evidence, int column, DriverModel drivers, Optional<Borrowing> borrowed) {
    this.borrowed = borrowed;
    this.evidence = evidence;
    this.column = column;
    this.drivers = drivers;
    settings = evidence.settings();
    kept = evidence.history().size();
    range = Limits.of(evidence, column);
    measured = Arrays.stream(evidence.cleanSignal(column)).map(range::clamp).toArray();
  }

  ColumnModel with(DriverModel other) {
    return new ColumnModel(evidence, column, other, borrowed);
  }

  /** With what it needs of other series' seasons and effects; itself if that is nothing. */
  ColumnModel borrowing(Shared shared) {
    Optional<Borrowing> loan = Borrowing.of(evidence, this, shared);
    if (loan.isEmpty()) {
      return this;
    }
    ColumnModel bare = new ColumnModel(evidence, column, DriverModel.NONE, loan);
    if (settings.inputs().isEmpty() && !Drivers.hasHolidays(evidence)) {
      return bare;
    }
    Remainder pilot = bare.pilot();
    return bare.with(bare.regression(pilot, pilot.structure.cycles()));
  }

  /** The column before the regression, with the seasons of the calendar and those given. */
  Remainder pilot() {
    return remainder(effects(List.of(), 0), new double[0], false);
  }

  RegressionModel regression(Remainder pilot, List<Cycle> cycles) {
    return new RegressionModel(
        evidence,
        counted(pilot),
        own(Drivers.of(evidence, List.of(), 0)),
        pilot.structure.isLumpy(),
        cycles,
        range,
        borrowed.map(loan -> loan.scale));
  }

  private List<Driver> own(List<Driver> all) {
    return borrowed.map(loan -> loan.own(all)).orElse(all);
  }

  /** The logarithmic scale of a column that is never negative and has no maximum. */
  Optional<Scale> logarithm() {
    return Double.isFinite(range.upper()) ? Optional.empty() : logarithm(measured);
  }

  static Optional<Scale> logarithm(double[] values) {
    return Range.ALL.scale(Sequences.present(values, values.length));
  }

  double mean() {
    return Arrays.stream(Sequences.present(measured, kept)).average().orElseThrow();
  }

  /** In rows, shortest first. */
  List<Double> seasons() {
    return Stream.concat(
            remainder().structure.periods().stream(),
            borrowed.stream().flatMap(loan -> loan.seasonLengths().stream()))
        .distinct()
        .sorted()
        .toList();
  }

  /** The column without the rows that are closed, or lie before its last run or its launch. */
  private double[] counted(Remainder pilot) {
    Effects closing = effects(List.of(), 0);
    double[] counted = new double[kept];
    for (int row = 0; row < kept; row++) {
      boolean out = row < pilot.start || pilot.structure.isClosed(row - pilot.start);
      counted[row] = out ? Double.NaN : closing.removedFrom(measured[row], row);
    }
    return counted;
  }

  /** Whether the effects are the plant's. */
  boolean usesPlant() {
    return drivers instanceof PlantModel;
  }

  /** The rows beyond a forecast whose inputs act on it. */
  int lead() {
    return drivers.lead();
  }

  List<DriverEffect> describe() {
    if (described == null) {
      List<DriverEffect> own = drivers.describe(settings.columns().get(column));
      List<DriverEffect> found = borrowed.map(loan -> loan.describe(own)).orElse(own);
      List<Driver> all = Drivers.of(evidence, List.of(), 0);
      int[] closers = Drivers.closers(all, measured, kept);
      List<DriverEffect> effects = new ArrayList<>(found);
      for (int row = 0; row < kept && !found.isEmpty(); row++) {
        int by = closers[row];
        if (by >= 0 && effects.get(by).equals(found.get(by))) {
          effects.set(by, closing(found.get(by), all.get(by).values()[row] != 0));
        }
      }
      described = List.copyOf(effects);
    }
    return described;
  }

  /** A switch that closes the rows in which it is on takes all of the column away there. */
  private DriverEffect closing(DriverEffect effect, boolean closesWhenOn) {
    String sentence =
        "\"%s\" is 0 on the rows that \"%s\" closes. Besides that: %s"
            .formatted(effect.target(), effect.source(), effect.sentence());
    List<DriverEffect.Point> curve = effect.curve();
    if (curve.size() == 2 && closesWhenOn) {
      double all = effect.multiplies() ? -1 : -mean();
      Estimate none = new Estimate(all, Optional.of(new Estimate.Interval(all, all)));
      curve = List.of(curve.get(0), new DriverEffect.Point(curve.get(1).value(), none));
    }
    return new DriverEffect(effect.source(), effect.target(), sentence, effect.multiplies(), curve);
  }

  /** Over the kept rows and so many more. */
  Effects effects(List<double[]> futureInputs, int horizon) {
    int ahead = horizon + lead();
    List<Driver> all = Drivers.of(evidence, futureInputs, ahead);
    int[] closers = Drivers.closers(all, measured, kept + horizon);
    if (IntStream.range(0, kept)
        .allMatch(row -> closers[row] >= 0 || Double.isNaN(measured[row]))) {
      Arrays.fill(closers, -1);
    }
    Effects own = drivers.effects(own(all), futureInputs, closers);
    return borrowed.map(loan -> loan.addedTo(own, all)).orElse(own);
  }

  /** Of the kept rows, as far as it can be told without future inputs. */
  Remainder remainder() {
    if (remainder == null) {
      remainder = remainder(effects(List.of(), 0), new double[0], true);
    }
    return remainder;
  }

  /** Of the kept rows and some later ones, which the effects cover. */
  Remainder remainder(Effects effects, double[] later) {
    return later.length == 0 && lead() == 0 ? remainder() : remainder(effects, later, true);
  }

  private Remainder remainder(Effects effects, double[] later, boolean maySearch) {
    double[] left = new double[kept + later.length];
    Arrays.setAll(
        left,
        row ->
            effects.removedFrom(row < kept ? measured[row] : range.clamp(later[row - kept]), row));
    int end = Remainder.end(left, kept);

    boolean searches = maySearch && settings.seasons().isEmpty() && drivers.leavesSeasons();
    // An effect that adds may take the remainder out of the column's range.
    boolean bounded =
        effects.parts().isEmpty()
            || effects.scale() instanceof Scale.Logarithm
            || effects.scale() instanceof Scale.Logit;
    return new Remainder(
        left,
        measured,
        drivers.firstRow().orElseGet(() -> Backtests.runStart(evidence, end - 1)),
        end,
        new SeasonHints(settings.seasons(), evidence.timeline(), searches),
        new Pool.Options(
            settings.growth(),
            bounded ? range : Range.ALL,
            trendPrior(),
            forgetting(settings),
            effects.scale() instanceof Scale.Asinh));
  }

  private double trendPrior() {
    if (borrowed.isPresent()) {
      return Math.pow(Math.min(1, kept / YOUNG_ROWS), 6);
    }
    return drivers.isDynamic() ? PLANT_TREND_PRIOR : 1;
  }

  static double forgetting(Settings settings) {
    return Math.max(LEAST_FORGETTING, settings.forgetting().orElse(FORGETTING));
  }
}
