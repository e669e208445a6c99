package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;

/**
 * Fits all that is linear in a structure, under one model of the disturbance. What each run has for
 * itself is eliminated run by run, so the work grows only in proportion to the runs.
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
  public Fitted fit(Structure structure, List<double[]> more) {
    Columns columns = new Columns();
    addAll(columns, Starts.columns(structure, experiment, experiment.length()));
    int local = columns.plain().size();
    columns.add(constant, remembered(constant));
    for (Term term : structure.terms()) {
      addAll(
          columns, Arrays.asList(term.states(experiment.input(term.input()), experiment.runs())));
    }
    for (double[] column : structure.has(Extra.TREND) ? List.of(trend) : List.<double[]>of()) {
      columns.add(column, remembered(column));
    }
    structure.covariates().forEach(column -> columns.add(column, remembered(column)));
    addAll(columns, more);
    List<double[]> all = new ArrayList<>(columns.whitened());
    all.add(remembered(experiment.output()));
    List<Solution> byRun = new ArrayList<>();
    Solution shared = shared(all, local, byRun).solve();
    return new Fitted(this, structure, columns, shared, byRun);
  }

  /** Regressors as they are, and whitened. */
  record Columns(List<double[]> plain, List<double[]> whitened) {
    Columns() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    void add(double[] column, double[] white) {
      plain.add(column);
      whitened.add(white);
    }
  }

  private void addAll(Columns columns, List<double[]> more) {
    more.forEach(column -> columns.add(column, whitener.whiten(column)));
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
