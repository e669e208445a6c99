package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Regression.Columns;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;

/**
 * A structure with its coefficients. The regressors are each run's own (its level, then its free
 * responses), and then the shared ones: the constant, the taps, the trend and the covariates.
 */
public final class Fitted {
  /** Errors below this, where the column has variance 1, are rounding and teach nothing. */
  public static final double LEAST_VARIANCE = 1e-9;

  private final Regression regression;
  private Structure structure;
  private final Columns columns;
  private final int local;
  private final double[] coefficients;
  private final Starts starts;
  private final double squares;
  private double @Nullable [] residual;

  Fitted(
      Regression regression,
      Structure shape,
      Columns columns,
      Solution shared,
      List<Solution> byRun) {
    this.regression = regression;
    this.columns = columns;
    coefficients = shared.coefficients();
    local = columns.plain().size() - coefficients.length;

    double[][] runCoefficients = new double[byRun.size()][];
    Arrays.setAll(runCoefficients, run -> byRun.get(run).coefficientsGiven(local, coefficients));
    List<Term> terms = new ArrayList<>();
    int at = 1;
    for (Term term : shape.terms()) {
      terms.add(term.withTaps(Arrays.copyOfRange(coefficients, at, at + term.taps().length)));
      at += term.taps().length;
    }
    structure = shape.withTerms(terms);
    starts = new Starts(structure, regression.experiment(), runCoefficients);
    if (structure.curves().bendsOutput()) {
      structure = structure.withCurves(structure.curves().linearisedAt(inner()));
      double[] innovations = innovations();
      squares = Vectors.dot(innovations, innovations);
    } else {
      squares = shared.squares();
    }
  }

  public Regression regression() {
    return regression;
  }

  public Experiment experiment() {
    return regression.experiment();
  }

  public Disturbance disturbance() {
    return regression.whitener().disturbance();
  }

  public Structure structure() {
    return structure;
  }

  public List<Term> terms() {
    return structure.terms();
  }

  /** Of the last shared regressors. */
  public double[] lastCoefficients(int count) {
    return Arrays.copyOfRange(coefficients, coefficients.length - count, coefficients.length);
  }

  /** The trend's rise a row. */
  public double slope() {
    int after = structure.covariates().size();
    return structure.has(Extra.TREND) ? coefficients[coefficients.length - after - 1] : 0;
  }

  /** The mean square of the innovations. */
  public double variance() {
    return squares / experiment().rows() + LEAST_VARIANCE;
  }

  /** −2 log likelihood, with a penalty for the size of the disturbance's model. */
  public double deviance() {
    return regression.deviance(variance());
  }

  /** The output less all that was fitted; 0 where it is missing. */
  public double[] residual() {
    if (residual == null) {
      double[] left = errors();
      double[] weights = experiment().weights();
      for (int row = 0; row < left.length; row++) {
        left[row] = weights[row] > 0 ? left[row] : 0;
      }
      residual = left;
    }
    return residual;
  }

  /** The same with NaN where the output is missing, in a new array. */
  public double[] measuredResidual() {
    double[] left = residual().clone();
    Arrays.setAll(left, row -> experiment().weights()[row] > 0 ? left[row] : Double.NaN);
    return left;
  }

  /** The same for all rows, also those that were left out of the fit. */
  public double[] errors() {
    return Vectors.difference(experiment().output(), simulated());
  }

  private double[] simulated() {
    int after = firstTap(terms().size());
    double[] sum = combined(after, coefficients.length - after);
    Vectors.add(sum, coefficients[0], columns.plain().get(local));
    Vectors.add(sum, 1, effect());
    return sum;
  }

  /** What enters any output curve: the terms' outputs, and each run's level and start. */
  public double[] inner() {
    double[] sum = driven();
    if (local > 0) {
      Vectors.add(sum, 1, starts.combined(0, columns.plain().subList(0, local), sum.length));
    }
    return sum;
  }

  /** What comes out of it. */
  public double[] effect() {
    return curves().bend(Curves.OUTPUT, inner());
  }

  public Curves curves() {
    return structure.curves();
  }

  /** Small changes of the inner signal, as they come out of any output curve. */
  public double[] throughOutput(double[] changes) {
    return curves().throughOutput(changes);
  }

  /**
   * A linear fit to the rows that these responses would have given without curves, with the same
   * errors.
   */
  public Fitted straightened() {
    if (curves().isEmpty()) {
      return this;
    }
    double[] output = Vectors.difference(experiment().output(), effect());
    Vectors.add(output, 1, inner());
    Experiment rows =
        experiment().withSignals(input -> structure.drive(input, experiment()), output);
    return new Regression(rows, regression.whitener()).fit(structure.withCurves(Curves.NONE));
  }

  /** The output, with its one-step prediction where it is missing. */
  public double[] completed() {
    double[] values = simulated();
    double[] errors = regression.whitener().errors(residual());
    double[] weights = experiment().weights();
    for (int row = 0; row < values.length; row++) {
      values[row] = weights[row] > 0 ? experiment().output()[row] : values[row] - errors[row];
    }
    return values;
  }

  /** The variance of the free run's errors. */
  public double unexplained() {
    return Vectors.variance(residual(), experiment().weights()) + LEAST_VARIANCE;
  }

  /** 1 − ‖residual‖/‖output − its mean‖. */
  public double fit() {
    return 1
        - Math.sqrt(
            unexplained() / Vectors.variance(experiment().output(), experiment().weights()));
  }

  public double[] innovations() {
    return regression.whitener().whiten(residual());
  }

  /** The output of one term. */
  public double[] share(int term) {
    return combined(firstTap(term), terms().get(term).taps().length);
  }

  /** The sum of the outputs of one input's terms. */
  public double[] shareOf(int input) {
    double[] sum = new double[experiment().length()];
    for (int index = 0; index < terms().size(); index++) {
      if (terms().get(index).input() == input) {
        Vectors.add(sum, 1, share(index));
      }
    }
    return sum;
  }

  /** The sum of all terms' outputs. */
  public double[] driven() {
    return combined(1, firstTap(terms().size()) - 1);
  }

  /** The sum of the covariates' effects. */
  public double[] covariateShare() {
    int count = structure.covariates().size();
    return combined(coefficients.length - count, count);
  }

  private double[] combined(int first, int count) {
    double[] sum = new double[experiment().length()];
    for (int j = first; j < first + count; j++) {
      Vectors.add(sum, coefficients[j], columns.plain().get(local + j));
    }
    return sum;
  }

  /** The free response of one term from each run's start state, over so many rows. */
  public double[] transientOf(int term, int length) {
    return transientOf(term, terms().get(term), length);
  }

  /** The same for a term whose poles have been moved. */
  double[] transientOf(int term, Term moved, int length) {
    if (structure.has(Extra.START_STATE) && structure.owner(term) == term) {
      int first = structure.has(Extra.RUN_LEVELS) ? 1 : 0;
      for (int earlier = 0; earlier < term; earlier++) {
        first += structure.ownPoles(earlier);
      }
      return starts.combined(
          first, Arrays.asList(moved.freeResponses(experiment(), length)), length);
    }
    return new double[length];
  }

  /** Where a term's taps begin among the shared regressors. */
  int firstTap(int term) {
    int first = 1;
    for (Term earlier : terms().subList(0, term)) {
      first += earlier.taps().length;
    }
    return first;
  }

  public Starts starts() {
    return starts;
  }

  Columns columns() {
    return columns;
  }

  /** The number of regressors that each run has for itself. */
  int local() {
    return local;
  }

  /** For each input a term without poles, a row before its first effect unless that is early. */
  public List<Term> onsets() {
    List<Term> onsets = new ArrayList<>();
    for (int input : structure.inputs()) {
      List<Term> own = structure.terms(input);
      int onset = (int) structure.onset(input);
      int least = experiment().leastDelay(input);
      Term term = Term.immediate(input, onset < least + 3 ? least : onset - 1);
      onsets.add(own.stream().anyMatch(Term::isIntegrating) ? term.withIntegrator() : term);
    }
    return onsets;
  }

  /** What a small change of an input's drive does to the output. */
  public double[] answer(int input, double[] change) {
    return throughOutput(structure.respond(input, change, experiment().runs()));
  }
}
