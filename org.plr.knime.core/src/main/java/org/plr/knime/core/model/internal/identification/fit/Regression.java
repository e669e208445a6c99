package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;

/**
 * Fits all that is linear in a structure, under one model of the disturbance. What each run has for
 * itself is eliminated run by run, so the work grows only in proportion to the runs.
 *
 * <p>Under an output curve a fit is one Gauss–Newton step from the last, which is exact for the
 * rows that stay on their segments.
 */
public final class Regression {
  private final Experiment experiment;
  private final Whitener whitener;
  private final double[] constant;
  private final double[] trend;
  private final IdentityHashMap<double[], double[]> whitenedBefore = new IdentityHashMap<>();

  public Regression(Experiment experiment, Whitener whitener) {
    this.experiment = experiment;
    this.whitener = whitener;
    constant = new double[experiment.length()];
    trend = new double[experiment.length()];
    for (int row = 0; row < trend.length; row++) {
      constant[row] = 1;
      trend[row] = row;
    }
  }

  /** Plain least squares on the free run's errors. */
  public static Regression plain(Experiment experiment) {
    return of(experiment, Disturbance.WHITE);
  }

  public static Regression of(Experiment experiment, Disturbance disturbance) {
    return new Regression(
        experiment, new Whitener(disturbance, experiment.weights(), experiment.runs()));
  }

  public Experiment experiment() {
    return experiment;
  }

  public Whitener whitener() {
    return whitener;
  }

  /** −2 log likelihood for innovations of a variance, with a penalty for the disturbance's size. */
  double deviance(double variance) {
    double rows = experiment.rows();
    return rows * Math.log(variance)
        + whitener.logDeterminant()
        + DisturbanceFit.termPenalty(rows) * whitener.disturbance().parameters();
  }

  public Fitted fit(Structure structure) {
    return fit(structure, List.of());
  }

  /** With some more regressors, whose coefficients come last. */
  public Fitted fit(Structure shape, List<double[]> more) {
    Structure structure = linearised(shape);
    Curves curves = structure.curves();
    Columns columns = new Columns();
    Consumer<double[]> addInner =
        column -> columns.add(column, whitener.whiten(curves.throughOutput(column)));
    Starts.columns(structure, experiment, experiment.length()).forEach(addInner);
    int local = columns.plain().size();
    columns.add(constant, remembered(constant));
    for (Term term : structure.terms()) {
      Arrays.asList(term.states(structure.drive(term.input(), experiment), experiment.runs()))
          .forEach(addInner);
    }
    if (structure.has(Extra.TREND)) {
      columns.add(trend, remembered(trend));
    }
    structure.covariates().forEach(column -> columns.add(column, remembered(column)));
    more.forEach(column -> columns.add(column, whitener.whiten(column)));
    List<double[]> all = new ArrayList<>(columns.whitened());
    all.add(target(curves));
    List<Solution> byRun = new ArrayList<>();
    Solution shared = shared(all, local, byRun).solve();
    return new Fitted(this, structure, columns, shared, byRun);
  }

  /**
   * An output curve that comes from other rows, or is new, is linearised about the terms' outputs.
   */
  private Structure linearised(Structure structure) {
    Curves curves = structure.curves();
    if (!curves.bendsOutput() || curves.inner().length == experiment.length()) {
      return structure;
    }
    double[] inner = new double[experiment.length()];
    for (int input : structure.inputs()) {
      Vectors.add(
          inner,
          1,
          structure.respond(input, structure.drive(input, experiment), experiment.runs()));
    }
    return structure.withCurves(curves.linearisedAt(inner));
  }

  /** The whitened output, less the intercept of any output curve's segment. */
  private double[] target(Curves curves) {
    if (!curves.bendsOutput()) {
      return remembered(experiment.output());
    }
    double[] target =
        Vectors.difference(experiment.output(), curves.bend(Curves.OUTPUT, curves.inner()));
    Vectors.add(target, 1, curves.throughOutput(curves.inner()));
    return whitener.whiten(target);
  }

  /** Regressors as they are, and whitened after any output curve. */
  record Columns(List<double[]> plain, List<double[]> whitened) {
    Columns() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    void add(double[] column, double[] white) {
      plain.add(column);
      whitened.add(white);
    }
  }

  private double[] remembered(double[] column) {
    return whitenedBefore.computeIfAbsent(column, whitener::whiten);
  }

  /**
   * The products of what the first {@code local} columns, fitted to each run, leave of the rest.
   */
  LeastSquares shared(List<double[]> columns, int local, List<Solution> byRun) {
    experiment.budget().spend(experiment.length(), columns.size());
    if (local == 0) {
      return LeastSquares.of(columns, 0, experiment.length());
    }
    LeastSquares shared = new LeastSquares(columns.size() - local - 1);
    int[] runs = experiment.runs();
    for (int run = 0; run < experiment.runCount(); run++) {
      Solution own = LeastSquares.of(columns, runs[run], runs[run + 1]).solve();
      byRun.add(own);
      shared.add(1, own.without(local));
    }
    return shared;
  }
}
