package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;

/**
 * The level and the slope of a short stretch of rows. Both taper its ends, so that the part of a
 * season at either end does not pass for one or the other.
 */
final class Course {
  /** The sums of the values times the powers of their row, which counts from a half. */
  private final double[] moments = new double[4];

  private int rows;

  void clear() {
    Arrays.fill(moments, 0);
    rows = 0;
  }

  void add(double value) {
    double row = rows++ + 0.5;
    double term = value;
    for (int power = 0; power < moments.length; power++) {
      moments[power] += term;
      term *= row;
    }
  }

  /** With u from 0 to 1 over the rows, the mean under the weights u(1 − u). */
  double level() {
    return (moment(1) - moment(2)) / (1.0 / 6 + 1 / (12.0 * rows * rows));
  }

  /** The rise from the first row to the last, from the weights u(1 − u)(2u − 1). */
  double rise() {
    return 60 * (3 * moment(2) - 2 * moment(3) - moment(1));
  }

  private double moment(int power) {
    double moment = moments[power] / rows;
    for (int times = 0; times < power; times++) {
      moment /= rows;
    }
    return moment;
  }

  void exchange(StateExchange state) {
    rows = (int) state.count("rows", rows, Integer.MAX_VALUE);
    state.array("moments", moments);
  }
}
