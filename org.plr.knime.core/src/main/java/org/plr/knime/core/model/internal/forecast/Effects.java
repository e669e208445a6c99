package org.plr.knime.core.model.internal.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.plr.knime.core.model.Split;
import org.plr.knime.core.model.internal.forecast.pool.Scale;

/**
 * What the drivers do to one column, over the kept rows and some that follow.
 *
 * @param scale on which the effects add
 * @param total by row, measured from its mean so that the remainder keeps the column's level
 * @param parts of the total, the drivers' first
 * @param standardErrors of the total, by row after the kept ones
 * @param closers by row, the driver that says that the column is zero there, or −1
 */
@SuppressWarnings("ArrayRecordComponent")
record Effects(
    Scale scale,
    double[] total,
    List<Part> parts,
    Supplier<double[]> standardErrors,
    int[] closers) {

  /** A share of the effects, by row and measured from its mean. */
  record Part(Split.Kind kind, String name, double[] values) {}

  /** Drivers that do no more than close some rows. */
  static Effects none(int[] closers) {
    double[] zeros = new double[closers.length];
    return new Effects(Scale.PLAIN, zeros, List.of(), () -> zeros, closers);
  }

  boolean isClosed(int row) {
    return closers[row] >= 0;
  }

  /** The column's value with the drivers at their mean; NaN in a closed row. */
  double removedFrom(double value, int row) {
    return isClosed(row) ? Double.NaN : moved(value, -total[row]);
  }

  double addedTo(double remainder, int row) {
    return moved(remainder, total[row]);
  }

  /** A value, moved by so much on the effects' scale. */
  double moved(double value, double by) {
    return by == 0 ? value : scale.back(scale.of(value) + by);
  }

  /** The values less their mean over the kept rows. */
  static double[] centred(double[] values, int kept) {
    double mean = Arrays.stream(values, 0, kept).map(value -> value / kept).sum();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
