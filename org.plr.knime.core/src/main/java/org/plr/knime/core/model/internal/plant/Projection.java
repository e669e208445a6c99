package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.Optional;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.KeptRows;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty.Output;

/** Carries one column's {@link Transfer} on from the kept rows into the coming ones. */
final class Projection {
  private final KeptRows rows;
  private final int column;
  private final double[][] inputs;
  private final int horizon;
  private final int kept;
  private final int[] runs;

  /** The inputs are scaled, and cover the kept and the coming rows. */
  Projection(KeptRows rows, int column, double[][] inputs, int horizon) {
    this.rows = rows;
    this.column = column;
    this.inputs = inputs;
    this.horizon = horizon;
    kept = rows.length();
    runs = rows.runs().clone();
    runs[runs.length - 1] += horizon;
  }

  InputEffects of(Optional<Transfer> transfer) {
    if (transfer.isEmpty()) {
      double[] none = new double[horizon];
      double[][] byInput = new double[inputs.length][kept + horizon];
      return new InputEffects(new double[kept + horizon], byInput, none, false, 0);
    }
    return of(transfer.get());
  }

  private InputEffects of(Transfer transfer) {
    int length = kept + horizon;
    Curves curves = transfer.curves();
    double[][] drives = new double[inputs.length][];
    Arrays.setAll(drives, input -> curves.drive(input, inputs[input], runs));
    double[][] parts = new double[inputs.length][];
    Arrays.setAll(
        parts,
        input ->
            transfer.values(
                other -> other == input, term -> term.run(drives[input], runs), length));
    double[] inner = transfer.starts(length);
    Arrays.stream(parts).forEach(part -> Vectors.add(inner, 1, part));
    double[] share = curves.bend(Curves.OUTPUT, inner);
    double unit = rows.unit(column);
    double[] variances = variances(transfer, drives);
    Arrays.setAll(
        variances,
        step ->
            variances[step]
                * Math.pow(unit * curves.at(Curves.OUTPUT).slope(inner[kept + step]), 2));
    // An input's own part is what the column would lack without it.
    Arrays.setAll(
        parts,
        input ->
            times(
                Vectors.difference(
                    share, curves.bend(Curves.OUTPUT, Vectors.difference(inner, parts[input]))),
                unit));
    return new InputEffects(
        times(share, unit), parts, variances, transfer.isPlant(), transfer.found().firstRow());
  }

  private double[] variances(Transfer transfer, double[][] drives) {
    Output ahead =
        term -> {
          double[] output = term.run(drives[term.input()], runs);
          // The error up to the last row is in what the inputs leave, whose own forecast follows
          // it.
          double rise = term.isIntegrating() ? (output[kept - 1] - output[0]) / kept : 0;
          double[] coming = new double[horizon];
          Arrays.setAll(coming, step -> output[kept + step] - output[kept - 1] - rise * (step + 1));
          return coming;
        };
    return transfer.variances(any -> true, ahead, transfer.values(any -> true, ahead, horizon));
  }

  private static double[] times(double[] values, double factor) {
    double[] products = new double[values.length];
    Vectors.add(products, factor, values);
    return products;
  }
}
