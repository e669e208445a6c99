package org.plr.knime.core.model.internal.plant.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.plr.knime.core.model.internal.plant.fit.Structure.Extra;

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

  public Fitted fit(Structure structure) {
    return fit(structure, List.of());
  }

  /** With some more regressors, whose coefficients come last. */
  public Fitted fit(Structure structure, List<double[]> more) {
    Columns columns = new Columns();
    if (structure.has(Extra.RUN_LEVELS)) {
      columns.add(constant, remembered(constant));
    }
    for (int index = 0; index < structure.terms().size(); index++) {
      if (structure.has(Extra.START_STATE) && structure.ownPoles(index) > 0) {
        Term term = structure.terms().get(index);
        addAll(columns, Arrays.asList(term.freeResponses(experiment, experiment.length())));
      }
    }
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
    List<Gram> byRun = new ArrayList<>();
    Gram shared = shared(all, local, byRun);
    shared.sweep(0, shared.size() - 1);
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
  Gram shared(List<double[]> columns, int local, List<Gram> byRun) {
    experiment.effort().spend(experiment.length(), columns.size());
    if (local == 0) {
      return Gram.of(columns, 0, experiment.length());
    }
    Gram shared = new Gram(columns.size() - local);
    int[] runs = experiment.runs();
    for (int run = 0; run < experiment.runCount(); run++) {
      Gram own = Gram.of(columns, runs[run], runs[run + 1]).sweep(0, local);
      byRun.add(own);
      shared.add(1, own);
    }
    return shared;
  }
}
