package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;

/**
 * The derivatives of a fit's output by all its parameters: the shared regressors, and then the
 * derivatives by the {@link Parameter#nonlinear} ones.
 */
public final class Jacobian {
  /** A stretch of a curve that only the rows left out tell of must not run wild without them. */
  private static final double HELD_OUT_PRIOR = 10;

  private final Fitted fitted;
  private final List<double[]> plain;
  private final List<double[]> whitened;
  private final int linear;

  /** By term, its output with its free response, once that is needed. */
  private final Map<Integer, double[]> outputs = new HashMap<>();

  public Jacobian(Fitted fitted) {
    this.fitted = fitted;
    plain = new ArrayList<>(fitted.columns().plain());
    whitened = new ArrayList<>(fitted.columns().whitened());
    linear = plain.size() - fitted.local();
    Structure structure = fitted.structure();
    for (Parameter parameter : Parameter.nonlinear(structure)) {
      double[] slope = slope(parameter, Parameter.STEP);
      if (parameter.isAtKink(structure)) {
        double[] other = slope(parameter, -Parameter.STEP);
        Arrays.setAll(slope, row -> (slope[row] + other[row]) / 2);
      }
      plain.add(slope);
      whitened.add(fitted.regression().whitener().whiten(slope));
    }
    whitened.add(fitted.innovations());
  }

  /** Runs only the terms that the parameter touches. */
  private double[] slope(Parameter parameter, double step) {
    Experiment experiment = fitted.experiment();
    Structure moved = parameter.moved(fitted.structure(), step);
    double[] slope = new double[experiment.length()];
    for (int index = 0; index < moved.terms().size(); index++) {
      Term term = moved.terms().get(index);
      if (term != fitted.terms().get(index)
          || !moved.curves().agreeOn(term.input(), fitted.curves())) {
        double[] output = term.run(moved.drive(term.input(), experiment), experiment.runs());
        Vectors.add(output, -1, outputs.computeIfAbsent(index, this::output));
        if (fitted.structure().has(Extra.START_STATE)) {
          Vectors.add(output, 1, fitted.transientOf(index, term, output.length));
        }
        Vectors.add(slope, 1 / step, output);
      }
    }
    if (moved.curves().agreeOn(Curves.OUTPUT, fitted.curves())) {
      return fitted.throughOutput(slope);
    }
    double[] inner = fitted.curves().inner();
    return Vectors.slope(
        moved.curves().bend(Curves.OUTPUT, inner),
        fitted.curves().bend(Curves.OUTPUT, inner),
        step);
  }

  private double[] output(int term) {
    double[] output = fitted.share(term);
    Vectors.add(output, 1, fitted.transientOf(term, output.length));
    return output;
  }

  /** The number of shared regressors, which come first. */
  int linear() {
    return linear;
  }

  /** The products of the whitened columns, with the innovations last. */
  public LeastSquares problem() {
    return problem(List.of());
  }

  private LeastSquares problem(List<double[]> more) {
    List<double[]> columns = new ArrayList<>(whitened);
    columns.addAll(
        columns.size() - 1, more.stream().map(fitted.regression().whitener()::whiten).toList());
    return fitted.regression().shared(columns, fitted.local(), new ArrayList<>());
  }

  /** The same over some rows, with each run's own coefficients held as they are. */
  public LeastSquares problem(int from, int to) {
    return LeastSquares.of(whitened.subList(fitted.local(), whitened.size()), from, to);
  }

  /**
   * The regression of the errors on some more columns, once the parameters have done their best.
   */
  public LeastSquares regressionOn(List<double[]> more) {
    return problem(more).solve().without(plain.size() - fitted.local());
  }

  /** The residual after the Gauss–Newton step that solves a {@link #problem}, which it changes. */
  public double[] residualAfter(LeastSquares problem) {
    fitted.curves().addPriors(problem, fitted.variance() * HELD_OUT_PRIOR);
    double[] step = problem.solve().coefficients();
    int taps = fitted.firstTap(fitted.terms().size());
    double[] left = fitted.residual().clone();
    for (int j = 0; j < step.length; j++) {
      double[] column = plain.get(fitted.local() + j);
      Vectors.add(left, -step[j], j > 0 && j < taps ? fitted.throughOutput(column) : column);
    }
    return left;
  }
}
