package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.plr.knime.core.internal.numerics.Sequences;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.internal.calendar.Cycle;
import org.plr.knime.core.model.internal.forecast.drivers.Driver;
import org.plr.knime.core.model.internal.forecast.drivers.DriverRegression;
import org.plr.knime.core.model.internal.forecast.pool.Range;
import org.plr.knime.core.model.internal.forecast.pool.Scale;
import org.plr.knime.core.model.internal.row.Evidence;

/** The drivers' effect as one regression has it. */
final class RegressionModel implements DriverModel {
  /** Drivers that explain this share of a column account for it, and not merely shift it. */
  private static final double MOSTLY = 0.5;

  /** Beside a short season, lags and smoothings serve while they explain less than this share. */
  private static final double MINOR_MEMORY = 0.35;

  /** A spike lies four interquartile ranges off the median, which is this on the asinh scale. */
  private static final double SPIKE = 2.1;

  /** The drivers may take the rate of rare demand down to this share of its mean. */
  private static final double LEAST_RATE = 0.1;

  private final Evidence evidence;
  private final List<Driver> drivers;
  private final int kept;
  private final DriverRegression regression;
  private final double mean;
  private final boolean followsCalendar;

  /** Whether the effects become factors on a rate, so that rare demand keeps its zeros. */
  private final boolean onRate;

  /**
   * Fits a column that is NaN in the rows that do not count.
   *
   * @param forced the scale that borrowed effects add on
   */
  RegressionModel(
      Evidence evidence,
      double[] column,
      List<Driver> drivers,
      boolean intermittent,
      List<Cycle> cycles,
      Range range,
      Optional<Scale> forced) {
    this.drivers = drivers;
    followsCalendar = cycles.stream().anyMatch(cycle -> cycle.kind() != Cycle.Kind.ROWS);
    this.evidence = evidence;
    kept = column.length;
    double[] sorted = Arrays.stream(Sequences.present(column, kept)).sorted().toArray();
    mean = Arrays.stream(sorted).map(value -> value / sorted.length).sum();
    regression =
        new DriverRegression(
            column,
            drivers,
            new DriverRegression.Setup(
                evidence.timeline(),
                cycles,
                kept,
                intermittent
                    ? List.of(Scale.PLAIN)
                    : forced.map(List::of).orElseGet(() -> scales(sorted, range)),
                !intermittent,
                evidence.settings().inputDelay() == 0));
    onRate =
        intermittent && mean > 0 && (forced.isPresent() || regression.explainedShare() < MOSTLY);
  }

  private List<Scale> scales(double[] sorted, Range range) {
    Growth growth = evidence.settings().growth();
    Optional<Scale> curved = growth == Growth.ADDITIVE ? Optional.empty() : range.scale(sorted);
    if (curved.isPresent() && growth == Growth.MULTIPLICATIVE) {
      return List.of(curved.get());
    }
    List<Scale> scales = new ArrayList<>(List.of(Scale.PLAIN));
    curved.ifPresent(scales::add);
    Scale.Asinh.around(sorted)
        .filter(asinh -> growth == Growth.AUTO)
        .filter(
            asinh -> Math.max(-asinh.of(sorted[0]), asinh.of(sorted[sorted.length - 1])) > SPIKE)
        .ifPresent(scales::add);
    return scales;
  }

  /** Whether a dynamic response need not be tried. */
  boolean suffices(boolean shortSeason) {
    return regression.clearlyActs()
        && (shortSeason
            ? regression.memoryShare() < MINOR_MEMORY
            : regression.memoryShare() <= 0 && regression.explainedShare() > MOSTLY);
  }

  /** Beside a season of the calendar, a search finds only echoes of the drivers. */
  @Override
  public boolean leavesSeasons() {
    return !followsCalendar;
  }

  boolean smooths() {
    return regression.smooths();
  }

  @Override
  public int lead() {
    return regression.lead();
  }

  @Override
  public Effects effects(List<Driver> drivers, List<double[]> futureInputs, int[] closers) {
    int rows = closers.length;
    DriverRegression.Shares shares = regression.shares(drivers, rows);
    List<Effects.Part> parts = new ArrayList<>();
    for (int i = 0; i < drivers.size(); i++) {
      double[] own = Effects.centred(shares.byDriver()[i], kept);
      parts.add(new Effects.Part(Split.Kind.INPUT, drivers.get(i).name(), own));
    }
    if (Arrays.stream(shares.seasonShape()).anyMatch(value -> value != 0)) {
      double[] own = Effects.centred(shares.seasonShape(), kept);
      parts.add(new Effects.Part(Split.Kind.SEASON, "Day's shape by time of year", own));
    }
    double[] total = new double[rows];
    parts.forEach(part -> Vectors.add(total, 1, part.values()));
    if (!onRate) {
      return new Effects(
          regression.scale(),
          total,
          parts,
          () -> regression.standardErrors(drivers, rows),
          closers);
    }
    for (int row = 0; row < rows; row++) {
      double logarithm = Math.log(Math.max(LEAST_RATE, 1 + total[row] / mean));
      for (Effects.Part part : parts) {
        part.values()[row] *= total[row] == 0 ? 0 : logarithm / total[row];
      }
      total[row] = logarithm;
    }
    // The chance of each sale dwarfs the doubt in the rate.
    return new Effects(new Scale.Logarithm(0, 0), total, parts, () -> new double[rows], closers);
  }

  @Override
  public List<DriverEffect> describe(String column) {
    return regression.describe(drivers, column, mean, evidence.settings().confidence());
  }
}
