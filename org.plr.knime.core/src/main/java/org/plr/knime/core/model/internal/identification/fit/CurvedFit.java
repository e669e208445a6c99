package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * A {@link CurvedModel} under one model of the disturbance. An output curve leaves nothing linear
 * to project out, so Levenberg–Marquardt moves all parameters together.
 */
public final class CurvedFit {
  private static final int MOST_TRIALS = 7;

  /** A step that lowers the variance by a smaller share ends the descent. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A gain can sit in a curve or in the taps alike. This ridge picks one of the equal fits. */
  private static final double LEAST_DAMPING = 1e-8;

  /** What only one fold tells, such as a stretch of a curve, must not run wild without it. */
  private static final double HELD_OUT_DAMPING = 1e-3;

  private final CurvedModel model;
  private final Regression regression;
  private final double[] errors;
  private final double[] innovations;

  /**
   * The derivatives of the model's output, whitened: by each run's start, then by its parameters.
   */
  private final List<double[]> whitened = new ArrayList<>();

  private int local;
  private @Nullable Solution solution;

  /** The regression must be on the model's rows; only its disturbance is used. */
  public CurvedFit(CurvedModel model, Regression regression) {
    this.model = model;
    this.regression = regression;
    errors = model.errors();
    innovations = regression.whitener().whiten(errors);
  }

  public CurvedModel model() {
    return model;
  }

  public CurvedFit with(Curves curves) {
    return new CurvedFit(model.with(curves), regression);
  }

  /** The same curves, around the responses of a fit to the straightened rows. */
  public CurvedFit withResponsesOf(Fitted linear) {
    return new CurvedFit(CurvedModel.of(linear, model.curves(), model.experiment()), regression);
  }

  /** Of the free run, on all rows. */
  public double[] errors() {
    return errors;
  }

  /**
   * The number of Gaussian rows that would tell as much as its innovations. Where the noise is
   * small and the model wrong, the few rows after each move hold nearly all of their squares.
   */
  public double tellingRows() {
    double[] squares = Vectors.product(innovations, innovations);
    return 3
        * Math.pow(Vectors.sum(squares), 2)
        / (Vectors.dot(squares, squares) + Double.MIN_NORMAL);
  }

  /** The mean square of the innovations. */
  public double variance() {
    return Vectors.dot(innovations, innovations) / model.experiment().rows()
        + Fitted.LEAST_VARIANCE;
  }

  /** How many independent rows its errors are worth. */
  public double independentRows() {
    return DisturbanceFit.independentRows(model.experiment(), errors);
  }

  /** Under the disturbance that its errors show. */
  public CurvedFit withLikeliestDisturbance() {
    Experiment experiment = model.experiment();
    double[] residual = experiment.centred(errors);
    Arrays.setAll(residual, row -> experiment.weights()[row] > 0 ? residual[row] : 0);
    return new CurvedFit(
        model, new Regression(experiment, DisturbanceFit.of(experiment, residual)));
  }

  /** After at most so many steps downhill. */
  public CurvedFit descended(int steps) {
    CurvedFit best = this;
    double damping = 1e-4;
    for (int step = 0; step < steps; step++) {
      CurvedFit before = best;
      List<Solution> byRun = new ArrayList<>();
      LeastSquares problem = before.problem(List.of(), byRun);
      for (int trial = 0; trial < MOST_TRIALS && best == before; trial++) {
        CurvedModel moved = before.moved(before.solve(problem, damping).coefficients(), byRun);
        if (moved.structure().terms().stream()
            .allMatch(term -> LevenbergMarquardt.isPlausible(term, model.experiment()))) {
          CurvedFit tried = new CurvedFit(moved, regression);
          best = tried.variance() < best.variance() ? tried : best;
        }
        damping = best == before ? 10 * damping : Math.max(LEAST_DAMPING, damping / 10);
      }
      if (best.variance() > (1 - NEGLIGIBLE) * before.variance()) {
        break;
      }
    }
    return best;
  }

  private CurvedModel moved(double[] step, List<Solution> byRun) {
    return model.moved(
        step,
        byRun.stream().map(run -> run.coefficientsGiven(local, step)).toArray(double[][]::new));
  }

  /** A new knot has no effect yet, so damping in proportion to that would let it leap anywhere. */
  private Solution solve(LeastSquares problem, double damping) {
    LeastSquares damped = problem.copy();
    for (int j = 0; j < problem.regressors(); j++) {
      damped.addRidge(j, damping * problem.product(j, j) + 1e-14);
    }
    double[] priors = model.curves().priorDeviations();
    double weight = variance() * (1 + 100 * damping * model.experiment().rows());
    for (int j = 0; j < priors.length; j++) {
      damped.addRidge(model.parameters() - priors.length + j, weight / (priors[j] * priors[j]));
    }
    return damped.solve();
  }

  /**
   * The regression of the errors on some more columns, once the parameters have done their best.
   */
  public LeastSquares regressionOn(List<double[]> more) {
    return problem(more, new ArrayList<>()).solve().without(model.parameters());
  }

  /** Changes of the inner signal, as they come out of the output curve. */
  public List<double[]> throughOutput(List<double[]> changes) {
    if (!model.curves().curves().containsKey(Curves.OUTPUT)) {
      return changes;
    }
    double[] gains =
        Arrays.stream(model.inner()).map(model.curves().at(Curves.OUTPUT)::slope).toArray();
    return changes.stream().map(change -> Vectors.product(gains, change)).toList();
  }

  private LeastSquares problem(List<double[]> more, List<Solution> byRun) {
    differentiate();
    List<double[]> columns = new ArrayList<>(whitened);
    more.forEach(column -> columns.add(regression.whitener().whiten(column)));
    columns.add(innovations);
    return regression.shared(columns, local, byRun);
  }

  private void differentiate() {
    if (whitened.isEmpty()) {
      List<double[]> slopes =
          new ArrayList<>(
              throughOutput(Starts.columns(model.structure(), model.experiment(), errors.length)));
      local = slopes.size();
      slopes.addAll(model.regressors());
      for (int j = model.regressors().size(); j < model.parameters(); j++) {
        double[] slope = model.derivative(j, CurvedModel::errors, errors);
        Arrays.setAll(slope, row -> -slope[row]);
        slopes.add(slope);
      }
      slopes.forEach(slope -> whitened.add(regression.whitener().whiten(slope)));
    }
  }

  /** For each stretch between two edges, the fit after a Gauss–Newton step on all other rows. */
  public List<CurvedFit> heldOut(int[] edges) {
    differentiate();
    List<double[]> columns = new ArrayList<>(whitened.subList(local, whitened.size()));
    columns.add(innovations);
    List<LeastSquares> parts =
        IntStream.range(1, edges.length)
            .mapToObj(end -> LeastSquares.of(columns, edges[end - 1], edges[end]))
            .toList();
    LeastSquares all = new LeastSquares(model.parameters());
    parts.forEach(part -> all.add(1, part));
    return parts.stream()
        .map(part -> solve(all.copy().add(-1, part), HELD_OUT_DAMPING).coefficients())
        .map(step -> new CurvedFit(model.moved(step), regression))
        .toList();
  }

  /** The mean square error of some values that the model determines, by the delta method. */
  public double[] squaredErrors(Function<CurvedModel, double[]> values, double[] about) {
    double rows = model.experiment().rows();
    double variance = variance() * rows / Math.max(0.5, rows - model.parameters());
    if (solution == null) {
      solution = solve(problem(List.of(), new ArrayList<>()), LEAST_DAMPING);
    }
    double[] own = values.apply(model);
    double[][] derivatives = new double[model.parameters()][];
    Arrays.setAll(derivatives, j -> model.derivative(j, values, own));
    double[] gradient = new double[derivatives.length];
    double[] squares = new double[own.length];
    for (int at = 0; at < own.length; at++) {
      for (int j = 0; j < gradient.length; j++) {
        gradient[j] = derivatives[j][at];
      }
      squares[at] = variance * solution.leverage(gradient) + Math.pow(own[at] - about[at], 2);
    }
    return squares;
  }
}
