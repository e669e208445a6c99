package org.plr.knime.core.model.internal.identification.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;

/** Stretches of a long record that stand in for it in a search. Each is a run of its own. */
public final class Excerpt {
  /** A stretch must be so much livelier than a later one to be taken instead. */
  private static final double LIVELIER = 1.2;

  private final int[] rows;
  private final Experiment experiment;

  /**
   * From each of so many equal parts of a record, the stretch of a length in which the inputs move
   * most.
   */
  public Excerpt(Experiment whole, int parts, int length) {
    int part = whole.length() / parts;
    rows =
        IntStream.range(0, parts)
            .map(
                index ->
                    liveliest(
                        whole, index * part, whole.length() - (parts - 1 - index) * part, length))
            .flatMap(from -> IntStream.range(from, from + length))
            .toArray();
    int[] runs =
        IntStream.rangeClosed(0, rows.length)
            .filter(at -> at % length == 0 || Arrays.binarySearch(whole.runs(), rows[at]) >= 0)
            .toArray();
    experiment = whole.select(this::select, runs);
  }

  private static int liveliest(Experiment whole, int first, int end, int length) {
    int best = first;
    double most = 0;
    for (int from = end - length; from >= first; from -= Math.max(1, length / 4)) {
      double[] counted = Arrays.copyOfRange(whole.weights(), from, from + length);
      double life = 0;
      for (int input = 0; input < whole.inputs(); input++) {
        life +=
            Math.sqrt(
                Vectors.variance(
                    Arrays.copyOfRange(whole.input(input), from, from + length), counted));
      }
      life *= Vectors.sum(counted);
      if (life > LIVELIER * most) {
        best = from;
        most = life;
      }
    }
    return best;
  }

  public Experiment experiment() {
    return experiment;
  }

  /** Of a signal of the whole record, the values on these rows. */
  public double[] select(double[] signal) {
    return Arrays.stream(rows).mapToDouble(row -> signal[row]).toArray();
  }

  /** A structure for the whole record, with its covariates on these rows. */
  public Structure select(Structure structure) {
    return structure.withCovariates(structure.covariates().stream().map(this::select).toList());
  }
}
