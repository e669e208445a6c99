package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Vectors;

/** The covariance of a fit's parameters, carried to what they determine by the delta method. */
public final class Uncertainty {
  /**
   * Something that a structure determines, such as a step response. Without an output curve it must
   * be a sum over the terms, since it is also asked of a few of them alone.
   */
  @FunctionalInterface
  public interface Output {
    double[] values(Structure structure);
  }

  /** A structure on both sides of a step in the parameter at a place among the regressors. */
  private record Nudge(int place, Structure before, Structure after, double step) {}

  private final List<Nudge> nudges = new ArrayList<>();
  private final double[][] inverse;
  private final double variance;

  public Uncertainty(Fitted fitted) {
    Structure structure = fitted.structure();
    Experiment experiment = fitted.experiment();
    double rows = experiment.rows();
    int parameters = 1 + structure.parameters(experiment.runCount());
    variance = fitted.variance() * rows / Math.max(0.5, rows - parameters);
    Jacobian jacobian = new Jacobian(fitted);
    LeastSquares problem = jacobian.problem();
    // What the rows leave open must come out as a wide band, and not as an infinite one.
    for (int j = 0; j < problem.regressors(); j++) {
      problem.addRidge(j, 1e-10 * problem.product(j, j) + 1e-14);
    }
    structure.curves().addPriors(problem, variance);
    int place = 1;
    for (Parameter tap : Parameter.taps(structure)) {
      nudges.add(nudge(structure, tap, place++));
    }
    place = jacobian.linear();
    for (Parameter parameter : Parameter.nonlinear(structure)) {
      // No straight line describes an angle over more than this.
      problem.addRidge(place, parameter.kind() == Parameter.Kind.ANGLE ? variance / 4 : 0);
      nudges.add(nudge(structure, parameter, place++));
    }
    inverse = problem.solve().covariance();
  }

  private static Nudge nudge(Structure structure, Parameter parameter, int place) {
    boolean central = parameter.isAtKink(structure);
    Structure before = central ? parameter.moved(structure, -Parameter.STEP) : structure;
    Structure after = parameter.moved(structure, Parameter.STEP);
    double step = (central ? 2 : 1) * Parameter.STEP;
    return parameter.kind() == Parameter.Kind.CURVE || structure.curves().bendsOutput()
        ? new Nudge(place, before, after, step)
        : new Nudge(place, without(before, after), without(after, before), step);
  }

  private static Structure without(Structure structure, Structure other) {
    return structure.withTerms(
        structure.terms().stream().filter(term -> !other.terms().contains(term)).toList());
  }

  /** The variance of each value of an output. */
  public double[] variances(Output output, int length) {
    Map<List<Term>, double[]> present = new HashMap<>();
    List<double[]> slopes = new ArrayList<>();
    List<Integer> places = new ArrayList<>();
    for (Nudge nudge : nudges) {
      double[] before =
          present.computeIfAbsent(nudge.before.terms(), any -> output.values(nudge.before));
      double[] after = output.values(nudge.after);
      if (!Arrays.equals(before, after)) {
        slopes.add(Vectors.slope(after, before, nudge.step));
        places.add(nudge.place);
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
