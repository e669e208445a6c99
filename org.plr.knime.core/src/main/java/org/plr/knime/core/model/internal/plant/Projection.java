package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.Optional;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.KeptRows;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty.Output;

/** Carries one column's {@link Transfer} on from the kept rows into the coming ones. */
final class Projection {
  /**
   * Rows further back than so many, and so many dead times and lags, tell nothing of the coming
   * ones.
   */
  private static final int LEAST_ROWS = 500;

  private static final int REACHES = 20;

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
    Structure structure = transfer.structure();
    Curves curves = structure.curves();
    double[][] parts = new double[inputs.length][];
    Arrays.setAll(
        parts, input -> structure.respond(input, curves.drive(input, inputs[input], runs), runs));
    double[] starts = transfer.starts(length);
    double[] inner = starts.clone();
    Arrays.stream(parts).forEach(part -> Vectors.add(inner, 1, part));
    double[] share = curves.bend(Curves.OUTPUT, inner);
    double unit = rows.unit(column);
    double[] variances = times(variances(transfer, starts), unit * unit);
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

  /**
   * Each parameter of each alternative needs a run, so these begin only as early as still matters.
   */
  private double[] variances(Transfer transfer, double[] starts) {
    if (horizon == 0) {
      return new double[0];
    }
    Structure mean = transfer.structure();
    double reach = mean.terms().stream().mapToDouble(Term::delay).max().orElse(0) + mean.lifetime();
    int from = mean.isIntegrating() ? 0 : (int) Math.max(0, kept - LEAST_ROWS - REACHES * reach);
    int[] lateRuns = Arrays.stream(runs).map(row -> Math.max(0, row - from)).distinct().toArray();
    int last = kept - 1 - from;
    Output ahead =
        structure -> {
          double[] inner = Arrays.copyOfRange(starts, from, starts.length);
          double rise = 0;
          for (Term term : structure.terms()) {
            double[] input = Arrays.copyOfRange(inputs[term.input()], from, starts.length);
            double[] output =
                term.run(structure.curves().drive(term.input(), input, lateRuns), lateRuns);
            Vectors.add(inner, 1, output);
            rise += term.isIntegrating() ? (output[last] - output[0]) / (last + 1) : 0;
          }
          // The error up to the last row is in what the inputs leave, whose own forecast follows
          // it.
          double[] effect = structure.curves().bend(Curves.OUTPUT, inner);
          double[] coming = new double[horizon];
          for (int step = 0; step < horizon; step++) {
            coming[step] = effect[last + 1 + step] - effect[last] - rise * (step + 1);
          }
          return coming;
        };
    return transfer.variances(ahead, ahead.values(mean));
  }

  private static double[] times(double[] values, double factor) {
    double[] products = new double[values.length];
    Vectors.add(products, factor, values);
    return products;
  }
}
