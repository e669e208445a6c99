package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;

/** What the runs' own levels and start states add to a structure's responses. Immutable. */
public final class Starts {
  private final Structure structure;
  private final Experiment experiment;

  /** By run, those of {@link #columns}. */
  private final double[][] coefficients;

  Starts(Structure structure, Experiment experiment, double[][] coefficients) {
    this.structure = structure;
    this.experiment = experiment;
    this.coefficients = coefficients;
  }

  /** The regressors that each run has for itself: its level, and then its free responses. */
  static List<double[]> columns(Structure structure, Experiment experiment, int length) {
    List<double[]> columns = new ArrayList<>();
    if (structure.has(Extra.RUN_LEVELS)) {
      columns.add(new double[length]);
      Arrays.fill(columns.get(0), 1);
    }
    for (int index = 0; index < structure.terms().size(); index++) {
      if (structure.has(Extra.START_STATE) && structure.ownPoles(index) > 0) {
        columns.addAll(
            Arrays.asList(structure.terms().get(index).freeResponses(experiment, length)));
      }
    }
    return columns;
  }

  /** Over so many rows; the last run goes on to their end. */
  public double[] values(int length) {
    return combined(0, columns(structure, experiment, length), length);
  }

  /** The mean of the runs' own levels. */
  public double meanLevel() {
    return structure.has(Extra.RUN_LEVELS)
        ? Arrays.stream(coefficients).mapToDouble(run -> run[0]).average().orElse(0)
        : 0;
  }

  /**
   * Some of the columns, from the one at {@code first} on, each times its coefficient in each run.
   */
  double[] combined(int first, List<double[]> columns, int length) {
    double[] sum = new double[length];
    int[] runs = experiment.runs();
    for (int run = 0; run < coefficients.length; run++) {
      int to = run + 1 == coefficients.length ? length : runs[run + 1];
      for (int j = 0; j < columns.size(); j++) {
        Vectors.add(sum, coefficients[run][first + j], columns.get(j), runs[run], to);
      }
    }
    return sum;
  }
}
