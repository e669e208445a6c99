package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.Optional;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Uncertainty.Output;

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
    double[] share = transfer.starts(length);
    double[][] byInput = new double[inputs.length][];
    for (int input = 0; input < inputs.length; input++) {
      int own = input;
      double[] part =
          transfer.values(other -> other == own, term -> term.run(inputs[own], runs), length);
      Vectors.add(share, 1, part);
      byInput[input] = times(part, rows.unit(column));
    }
    Vectors.add(share, 1, Curvature.of(transfer, share, inputs, runs));
    double squaredUnit = rows.unit(column) * rows.unit(column);
    return new InputEffects(
        times(share, rows.unit(column)),
        byInput,
        times(variances(transfer), squaredUnit),
        transfer.isPlant(),
        transfer.found().firstRow());
  }

  private double[] variances(Transfer transfer) {
    Experiment experiment = transfer.found().best().experiment();
    double[] weights = experiment.weights();
    Output ahead =
        term -> {
          double[] output = term.run(inputs[term.input()], runs);
          // An integrator's error builds up from the last row, and any other lies about the mean.
          double base =
              term.isIntegrating()
                  ? output[kept - 1]
                  : Vectors.dot(output, 0, weights, 0, kept) / experiment.rows();
          double rise = term.isIntegrating() ? (output[kept - 1] - output[0]) / kept : 0;
          double[] coming = new double[horizon];
          Arrays.setAll(coming, step -> output[kept + step] - base - rise * (step + 1));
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
