package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.PiecewiseLinear;

/**
 * A group of regressors that enters the regression as one, and is shrunk as one.
 *
 * @param driver its index, or one of the negative constants for a term of the calendar alone
 * @param lag in rows; negative for an effect before the driver
 * @param timeConstant of a smoothing of the driver, in rows; 1 for none
 */
record Term(int driver, Shape shape, int lag, double timeConstant, Waves.Kind varies) {
  /** The trend and the long seasons, which are fitted only to keep them out of the effects. */
  static final int NUISANCE = -1;

  /** How the shape of the day changes through the year. */
  static final int SEASON_SHAPE = -2;

  /** The function of the driver. */
  enum Shape {
    LINE(1),
    CURVE(4),
    FINE_CURVE(8),
    /** A coefficient for each of the driver's kinds. */
    KINDS(1);

    final int segments;

    Shape(int segments) {
      this.segments = segments;
    }
  }

  static Term of(int driver, Shape shape, int lag) {
    return new Term(driver, shape, lag, 1, Waves.Kind.NONE);
  }

  /** Whether it holds a driver's earlier rows. */
  boolean remembers() {
    return lag > 0 || timeConstant > 1;
  }

  Term varying(Waves.Kind with) {
    return new Term(driver, shape, lag, timeConstant, with);
  }

  Term smoothed(double rows) {
    return new Term(driver, shape, lag, rows, varies);
  }

  /** The regressors of a driver's term, for so many rows. */
  List<double[]> columns(Driver source, Standardizer units, Waves waves, int rows) {
    List<double[]> columns = new ArrayList<>();
    if (shape == Shape.KINDS) {
      source.kinds().forEach(kind -> columns.add(acting(kind, units, rows)));
    } else {
      columns.addAll(shaped(acting(source.values(), units, rows), units));
    }
    return waves.times(varies, columns);
  }

  /** The regressors at some standardized values; all are 0 at the driver's reference. */
  List<double[]> shaped(double[] values, Standardizer units) {
    double reference = units.reference();
    if (shape.segments == 1) {
      return List.of(Arrays.stream(values).map(value -> value - reference).toArray());
    }
    PiecewiseLinear knots = units.knots(shape.segments);
    List<double[]> columns = knots.basis(values);
    for (int segment = 0; segment < columns.size(); segment++) {
      double[] column = columns.get(segment);
      double base = knots.basis(segment, reference);
      Arrays.setAll(column, row -> column[row] - base);
    }
    return columns;
  }

  /** Standardized, moved and smoothed. Where its rows end, a switch is off. */
  private double[] acting(double[] values, Standardizer units, int rows) {
    double[] acting = new double[rows];
    double smoothed = 0;
    for (int row = 0; row < rows; row++) {
      int from = Math.max(0, row - lag);
      double value = from < values.length ? units.of(values[from]) : 0;
      smoothed += (value - smoothed) / timeConstant;
      acting[row] = timeConstant == 1 ? value : smoothed;
    }
    return acting;
  }
}
