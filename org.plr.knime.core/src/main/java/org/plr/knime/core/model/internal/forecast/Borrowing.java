package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Quantile;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.internal.calendar.Profile;
import org.plr.knime.core.model.internal.forecast.drivers.Digits;
import org.plr.knime.core.model.internal.forecast.drivers.Driver;
import org.plr.knime.core.model.internal.forecast.pool.Scale;
import org.plr.knime.core.model.internal.row.Evidence;

/**
 * What a column takes from the other series of its table, as factors on its level. What they have
 * in common is the prior, their scatter is its variance, and the column's own rows move it from
 * there.
 */
final class Borrowing {
  /** A series lends a season once it has seen so many cycles, and borrows it until it has more. */
  private static final double LENDER_CYCLES = 2;

  private static final double BORROWER_CYCLES = 3;

  /** A slope from fewer rows is too rough to lend. */
  private static final int LENDER_ROWS = 24;

  /**
   * The variance of a season's strength, about 1, that is allowed however alike the lenders are.
   */
  private static final double LEAST_STRENGTH_VARIANCE = 0.02;

  /** With fewer changes from row to row, a column cannot tell its own noise from a season. */
  private static final int LEAST_CHANGES = 4;

  /** A borrowed slope is followed up to a factor of 20, beyond which no lender vouches for it. */
  private static final double MOST_EFFECT = 3;

  final Scale scale;
  private final Evidence evidence;
  private final List<BorrowedSeason> seasons = new ArrayList<>();
  private final List<Slope> slopes = new ArrayList<>();

  /** The lenders' mean season, with the strength that it has here and the error of a slot. */
  @SuppressWarnings("ArrayRecordComponent")
  private record BorrowedSeason(
      SharedSeason grid, double[] mean, double strength, double variance) {}

  private record Strength(double value, double variance) {}

  /** Of the column's logarithm, in a driver or, if elastic, in the driver's logarithm. */
  private record Slope(int driver, boolean elastic, double value, double variance) {
    double bent(double x) {
      return elastic ? Math.log(Math.max(x, Double.MIN_NORMAL)) : x;
    }
  }

  /** What a column can lend. */
  static Shared lent(Evidence evidence, ColumnModel model) {
    Shared lent = Shared.NOTHING;
    Remainder remainder = model.remainder();
    Optional<Scale> scale = logarithm(remainder);
    if (scale.isEmpty()) {
      return lent;
    }
    List<Profile> profiles = remainder.structure.decompose(scale.get()::of).profiles();
    int rows = remainder.structure.rows();
    for (SharedSeason grid : SharedSeason.of(evidence, model.column)) {
      List<Profile> own =
          profiles.stream().filter(each -> grid.holds().test(each.cycle())).toList();
      if (rows >= LENDER_CYCLES * grid.rows()) {
        double[] slots =
            grid.toSlots(
                row ->
                    own.stream()
                        .mapToDouble(each -> each.at(Math.max(0, row - remainder.start)))
                        .sum(),
                remainder.end);
        lent = lent.plus(grid.key(), slots);
      }
    }
    for (int driver = 0; driver < model.describe().size() && rows >= LENDER_ROWS; driver++) {
      for (boolean elastic : new boolean[] {false, true}) {
        lent =
            lent.plus(
                key(model, driver, elastic), ownSlope(evidence, model, driver, elastic).value());
      }
    }
    return lent;
  }

  /** Empty if there is nothing that the column needs. */
  static Optional<Borrowing> of(Evidence evidence, ColumnModel own, Shared shared) {
    Optional<Scale> scale =
        own.remainder().structure.isLumpy()
            ? Optional.of(new Scale.Logarithm(0, 0))
            : own.logarithm();
    return scale
        .map(on -> new Borrowing(evidence, own, shared, on))
        .filter(found -> !found.seasons.isEmpty() || !found.slopes.isEmpty());
  }

  private Borrowing(Evidence evidence, ColumnModel own, Shared shared, Scale scale) {
    this.evidence = evidence;
    this.scale = scale;
    Remainder remainder = own.remainder();
    for (SharedSeason grid : SharedSeason.of(evidence, own.column)) {
      if (remainder.structure.rows() < BORROWER_CYCLES * grid.rows()) {
        shared.get(grid.key()).ifPresent(sums -> addSeason(grid, sums, remainder));
      }
    }
    List<Driver> drivers = Drivers.of(evidence, List.of(), 0);
    for (int driver = 0; driver < drivers.size(); driver++) {
      Optional<Shared.Sums> straight = shared.get(key(own, driver, false));
      Optional<Shared.Sums> elastic =
          shared
              .get(key(own, driver, true))
              .filter(sums -> 2 * sums.count > straight.orElseThrow().count);
      boolean isElastic =
          elastic.isPresent() && Arrays.stream(drivers.get(driver).values()).allMatch(x -> x > 0);
      Slope alone = ownSlope(evidence, own, driver, isElastic);
      if (!own.usesPlant() || remainder.structure.rows() < LENDER_ROWS) {
        (isElastic ? elastic : straight).ifPresent(sums -> addSlope(alone, sums));
      }
    }
  }

  private static Optional<Scale> logarithm(Remainder remainder) {
    return ColumnModel.logarithm(
        Arrays.copyOf(remainder.structure.values(), remainder.structure.rows()));
  }

  private static Shared.Key key(ColumnModel model, int driver, boolean elastic) {
    return new Shared.Key(
        model.column, elastic ? Shared.Kind.ELASTICITY : Shared.Kind.SLOPE, driver);
  }

  /** Between the ends of the driver's range; NaN where the column's own rows give none. */
  private static Slope ownSlope(Evidence evidence, ColumnModel model, int driver, boolean elastic) {
    List<DriverEffect> effects = model.describe();
    List<DriverEffect.Point> curve =
        driver < effects.size() ? effects.get(driver).curve() : List.of();
    Slope none = new Slope(driver, elastic, Double.NaN, Double.NaN);
    if (curve.isEmpty() || (elastic && curve.get(0).value() <= 0)) {
      return none;
    }
    double unit = effects.get(driver).multiplies() ? 1 : model.mean();
    double deviations =
        new Quantile(evidence.settings().confidence()).forRows(evidence.history().size());
    double rise = 0;
    double error = 0;
    for (int side = -1; side <= 1; side += 2) {
      Estimate effect = curve.get(side < 0 ? 0 : curve.size() - 1).effect();
      rise += side * Math.log1p(effect.value() / unit);
      double width = effect.interval().map(ends -> ends.upper() - ends.lower()).orElse(Double.NaN);
      error += width / (2 * deviations) / (unit + effect.value());
    }
    double run = none.bent(curve.get(curve.size() - 1).value()) - none.bent(curve.get(0).value());
    return new Slope(driver, elastic, rise / run, Math.pow(error / run, 2));
  }

  /** A column keeps its own slope if that is surer than the lenders are alike. */
  private void addSlope(Slope alone, Shared.Sums sums) {
    double prior = sums.scatter();
    if (prior > 0 && !(alone.variance() < prior)) {
      boolean known = Double.isFinite(alone.value() + alone.variance());
      double gain = known ? prior / (prior + alone.variance()) : 0;
      double value = sums.mean()[0] + (known ? gain * (alone.value() - sums.mean()[0]) : 0);
      slopes.add(new Slope(alone.driver(), alone.elastic(), value, (1 - gain) * prior));
    }
  }

  /** The lenders give the strength of a season, and the column's own rows move it. */
  private void addSeason(SharedSeason grid, Shared.Sums sums, Remainder remainder) {
    double[] mean = sums.mean();
    double size = Vectors.dot(mean, mean) / mean.length;
    // The mean of unlike seasons is partly chance.
    double strength = 1 - sums.scatter() / sums.count / size;
    if (!(strength > 0)) {
      return;
    }
    double variance = LEAST_STRENGTH_VARIANCE + Math.min(1, sums.scatter() / size);
    // From row to row a long season hardly moves, so changes over an eighth of it are tried too.
    int longer = (int) Math.max(1, Math.min(grid.rows() / 8, remainder.structure.rows() / 3.0));
    Optional<Strength> own =
        IntStream.of(1, longer)
            .boxed()
            .flatMap(lag -> ownStrength(grid, mean, remainder, lag).stream())
            .min(Comparator.comparingDouble(Strength::variance));
    if (own.isPresent() && !remainder.structure.isLumpy()) {
      double gain = variance / (variance + own.get().variance());
      strength = Math.max(0, strength + gain * (own.get().value() - strength));
      variance *= 1 - gain;
    }
    // Where the column has shown the season itself, the errors of the trials hold the doubt.
    double unseen = Math.max(0, 1 - remainder.structure.rows() / (LENDER_CYCLES * grid.rows()));
    seasons.add(
        new BorrowedSeason(grid, mean, strength, unseen * (variance * size + sums.scatter())));
  }

  /** From a regression of the column's changes over so many rows on the season's. */
  private Optional<Strength> ownStrength(
      SharedSeason grid, double[] mean, Remainder remainder, int lag) {
    LeastSquares changes = new LeastSquares(2);
    int count = 0;
    double[] values = remainder.structure.values();
    for (int row = lag; row < remainder.structure.rows(); row++) {
      double change =
          scale.of(remainder.unit * values[row]) - scale.of(remainder.unit * values[row - lag]);
      if (Double.isFinite(change)) {
        int at = remainder.start + row;
        changes.addRow(new double[] {1, grid.at(mean, at) - grid.at(mean, at - lag), change}, 1);
        count++;
      }
    }
    if (count < LEAST_CHANGES) {
      return Optional.empty();
    }
    Solution fit = changes.solve();
    // The changes overlap, so only one in each lag counts.
    double variance = lag * fit.covariance()[1][1] * fit.squares() / (count - LEAST_CHANGES + 1);
    return Optional.of(new Strength(fit.coefficients()[1], variance));
  }

  /** The drivers as the column's own regression sees them: a borrowed one stands still. */
  List<Driver> own(List<Driver> drivers) {
    List<Driver> own = new ArrayList<>(drivers);
    for (Slope slope : slopes) {
      Driver driver = drivers.get(slope.driver());
      own.set(
          slope.driver(), new Driver(driver.name(), new double[driver.values().length], List.of()));
    }
    return own;
  }

  /** The column's own effects, which add on this scale, and the borrowed ones. */
  Effects addedTo(Effects own, List<Driver> drivers) {
    int kept = evidence.history().size();
    int rows = own.total().length;
    List<Effects.Part> parts = new ArrayList<>(own.parts());
    for (Driver driver : drivers.subList(Math.min(parts.size(), drivers.size()), drivers.size())) {
      parts.add(new Effects.Part(Split.Kind.INPUT, driver.name(), new double[rows]));
    }
    double[] variances = new double[rows];
    for (Slope slope : slopes) {
      Driver driver = drivers.get(slope.driver());
      double[] bent = Arrays.stream(driver.values(), 0, rows).map(slope::bent).toArray();
      double usual = Arrays.stream(bent, 0, kept).sorted().toArray()[kept / 2];
      double reach = MOST_EFFECT / (Math.abs(slope.value()) + Math.sqrt(slope.variance()));
      double[] moves =
          Arrays.stream(bent).map(x -> Math.max(-reach, Math.min(reach, x - usual))).toArray();
      double[] effect = Arrays.stream(moves).map(move -> slope.value() * move).toArray();
      parts.set(slope.driver(), new Effects.Part(Split.Kind.INPUT, driver.name(), effect));
      Arrays.setAll(variances, row -> variances[row] + slope.variance() * moves[row] * moves[row]);
    }
    for (BorrowedSeason season : seasons) {
      double[] effect = new double[rows];
      Arrays.setAll(effect, row -> season.strength() * season.grid().at(season.mean(), row));
      String length = new Season("", season.grid().rows()).length();
      parts.add(new Effects.Part(Split.Kind.SEASON, "Shared season of " + length, effect));
      Arrays.setAll(variances, row -> variances[row] + season.variance());
    }
    double[] total = new double[rows];
    parts.forEach(part -> Vectors.add(total, 1, part.values()));
    return new Effects(
        scale,
        total,
        parts,
        () -> {
          double[] errors = own.standardErrors().get();
          return IntStream.range(0, rows - kept)
              .mapToDouble(step -> Math.hypot(errors[step], Math.sqrt(variances[kept + step])))
              .toArray();
        },
        own.closers());
  }

  List<Double> seasonLengths() {
    return seasons.stream().map(season -> season.grid().rows()).toList();
  }

  /** The column's own findings, with those that it has borrowed in their place. */
  List<DriverEffect> describe(List<DriverEffect> own) {
    List<DriverEffect> all = new ArrayList<>(own);
    for (Slope slope : slopes) {
      DriverEffect replaced = own.get(slope.driver());
      double percent = 100 * Math.expm1(slope.value() * (slope.elastic() ? Math.log(1.01) : 1));
      String sentence =
          "%s of \"%s\" %s \"%s\" by %s%%, as the other series suggest."
              .formatted(
                  slope.elastic() ? "1% more" : "One unit more",
                  replaced.source(),
                  percent < 0 ? "lowers" : "raises",
                  replaced.target(),
                  Digits.three(Math.abs(percent)));
      all.set(
          slope.driver(),
          new DriverEffect(replaced.source(), replaced.target(), sentence, true, List.of()));
    }
    return all;
  }
}
