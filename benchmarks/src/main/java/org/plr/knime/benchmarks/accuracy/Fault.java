package org.plr.knime.benchmarks.accuracy;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.plr.knime.benchmarks.accuracy.Simulated.Health;
import org.plr.knime.core.model.Event.Kind;

/** From its first row on, a fault sets a simulated series' health and adds to its values. */
record Fault(String label, Kind kind, Simulated series, Health health, IntToDoubleFunction added) {
  static final int HEALTHY_ROWS = 1_500;

  /** A later alarm does not count as finding the fault. */
  static final int ROWS_TO_FIND = 300;

  private static final Simulated AR = Simulated.AUTOREGRESSION;

  static final List<Fault> ALL =
      List.of(
          new Fault("spike of 6", Kind.SPIKE, AR, row -> row == 0 ? 6 : 0),
          new Fault("level shift of 3", Kind.LEVEL_SHIFT, AR, row -> 3),
          new Fault("level shift of 3", Kind.LEVEL_SHIFT, Simulated.SEASON, row -> 3),
          new Fault("drift of 0.05 a row", Kind.DRIFT, AR, row -> 0.05 * row),
          new Fault("noise × 2", Kind.NOISE_CHANGE, AR, new Health(2, 1, 1)),
          new Fault("stuck value", Kind.STUCK_VALUE, AR, Health.GOOD),
          new Fault("time constant ÷ 4", Kind.DYNAMICS_CHANGE, AR, new Health(1, 1, 0.25)),
          new Fault("gain × 0.8", Kind.DYNAMICS_CHANGE, Simulated.PLANT, new Health(1, 0.8, 1)),
          new Fault(
              "time constant × 1.5", Kind.DYNAMICS_CHANGE, Simulated.PLANT, new Health(1, 1, 1.5)));

  Fault(String label, Kind kind, Simulated series, Health health) {
    this(label, kind, series, health, row -> 0);
  }

  Fault(String label, Kind kind, Simulated series, IntToDoubleFunction added) {
    this(label, kind, series, Health.GOOD, added);
  }

  /** The healthy rows, and then so many with the fault. */
  double[][] rows(long seed, int faultyRows) {
    Simulated.Source source = series.source(seed);
    double[][] rows = new double[HEALTHY_ROWS + faultyRows][];
    for (int row = 0; row < HEALTHY_ROWS; row++) {
      rows[row] = source.next(Health.GOOD);
    }
    for (int row = HEALTHY_ROWS; row < rows.length; row++) {
      rows[row] = source.next(health);
      double value = rows[row][0] + added.applyAsDouble(row - HEALTHY_ROWS);
      rows[row][0] = kind == Kind.STUCK_VALUE ? rows[row - 1][0] : value;
    }
    return rows;
  }
}
