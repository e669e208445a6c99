package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Vectors;

/** The covariance of a fit's parameters, carried to what they determine by the delta method. */
public final class Uncertainty {
  /** Something that a term determines, such as its step response. */
  @FunctionalInterface
  public interface Output {
    double[] values(Term term);
  }

  private final List<Term> terms;
  private final int[][] positions;
  private final double[][] inverse;
  private final double variance;

  public Uncertainty(Fitted fitted) {
    terms = fitted.terms();
    Experiment experiment = fitted.experiment();
    double rows = experiment.rows();
    int parameters = 1 + fitted.structure().parameters(experiment.runCount());
    variance = fitted.variance() * rows / Math.max(0.5, rows - parameters);
    Jacobian jacobian = new Jacobian(fitted);
    LeastSquares problem = jacobian.problem();
    // What the rows leave open must come out as a wide band, and not as an infinite one.
    for (int j = 0; j < problem.regressors(); j++) {
      problem.addRidge(j, 1e-10 * problem.product(j, j) + 1e-14);
    }
    positions = new int[terms.size()][];
    for (int index = 0; index < positions.length; index++) {
      Term term = terms.get(index);
      positions[index] = new int[term.parameters() - (term.hasFreeDelay() ? 0 : 1)];
      for (int j = 0; j < positions[index].length; j++) {
        positions[index][j] = jacobian.position(index, j);
        boolean angle = j >= term.taps().length && j < term.parameters() - 1;
        // No straight line describes an angle over more than this.
        problem.addRidge(positions[index][j], angle ? variance / 4 : 0);
      }
    }
    inverse = problem.solve().covariance();
  }

  /** The variance of each value of an output, summed over the terms of some inputs. */
  public double[] variances(IntPredicate inputs, Output output, int length) {
    List<double[]> slopes = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (int index = 0; index < terms.size(); index++) {
      Term term = terms.get(index);
      if (inputs.test(term.input())) {
        double[] values = output.values(term);
        for (int j = 0; j < positions[index].length; j++) {
          double step = j < term.taps().length ? 1 : Jacobian.STEP;
          slopes.add(
              j == term.parameters() - 1
                  ? Jacobian.byDelay(term, values, output)
                  : Vectors.slope(output.values(term.moved(j, step)), values, step));
          places.add(positions[index][j]);
        }
      }
    }
    double[] variances = new double[length];
    for (int i = 0; i < slopes.size(); i++) {
      double[] one = slopes.get(i);
      for (int j = 0; j <= i; j++) {
        double[] other = slopes.get(j);
        double covariance = (i == j ? 1 : 2) * variance * inverse[places.get(i)][places.get(j)];
        for (int at = 0; at < length; at++) {
          variances[at] += covariance * one[at] * other[at];
        }
      }
    }
    return variances;
  }
}
