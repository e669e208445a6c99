package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Disturbance;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Lattice;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Regressions on plain lags of the output and the inputs (ARX), whose poles all inputs share. They
 * involve no search, so they have no local optimum. The orders are nested, and one factorisation
 * gives all.
 */
final class Arx {
  private static final int[] ORDERS = {1, 2, 3, 4, 6, 8, 12, 16, 24};
  private static final int MOST_REGRESSORS = 72;
  private static final double MOST_PRODUCTS = 3e7;
  private static final int ROWS_PER_REGRESSOR = 6;

  private final Experiment experiment;
  private final int[] inputs;
  private final int[] delays;
  private final int[] orders;
  private final double[] output;
  private final Folds folds;
  private final LeastSquares[] byFold;

  /** Takes the dead times from a fit, which also stands in where the output is missing. */
  Arx(Fitted guide, Folds folds, int mostOrder) {
    this.folds = folds;
    experiment = guide.experiment();
    List<Term> onsets = guide.onsets();
    inputs = onsets.stream().mapToInt(Term::input).toArray();
    delays = onsets.stream().mapToInt(term -> (int) term.delay()).toArray();
    double affordable = Math.min(MOST_REGRESSORS, Math.sqrt(MOST_PRODUCTS / experiment.length()));
    double most = Math.min(affordable, experiment.rows() / ROWS_PER_REGRESSOR);
    orders =
        IntStream.of(ORDERS)
            .filter(order -> order <= mostOrder && regressors(order) <= most)
            .toArray();
    output = guide.completed();
    int depth = orders.length == 0 ? 0 : orders[orders.length - 1];
    double[] scales = scales(depth);
    List<double[]> columns = new ArrayList<>(List.of(scales));
    for (int lag = 0; lag <= depth; lag++) {
      if (lag > 0) {
        columns.add(lagged(output, lag, scales));
      }
      for (int i = 0; i < inputs.length; i++) {
        columns.add(lagged(experiment.input(inputs[i]), delays[i] + lag, scales));
      }
    }
    columns.add(lagged(output, 0, scales));
    byFold = new LeastSquares[folds.count()];
    Arrays.setAll(byFold, fold -> LeastSquares.of(columns, folds.edge(fold), folds.edge(fold + 1)));
  }

  private int regressors(int order) {
    return (order + 1) * (inputs.length + 1);
  }

  /** The root of each row's weight, or 0 where its lags would reach before its run. */
  private double[] scales(int depth) {
    double[] scales = Arrays.stream(experiment.weights()).map(Math::sqrt).toArray();
    for (int run = 0; run < experiment.runCount(); run++) {
      int from = experiment.runs()[run];
      int to = Math.min(experiment.firstRow(run) + depth, experiment.runs()[run + 1]);
      Arrays.fill(scales, from, to, 0);
    }
    return scales;
  }

  private double[] lagged(double[] signal, int lag, double[] scales) {
    double[] column = new double[signal.length];
    int[] runs = experiment.runs();
    for (int run = 0; run + 1 < runs.length; run++) {
      for (int row = runs[run]; row < runs[run + 1]; row++) {
        column[row] = scales[row] * signal[Math.max(runs[run], row - lag)];
      }
    }
    return column;
  }

  int[] orders() {
    return orders;
  }

  /** The solution on all folds but one; −1 leaves none out. */
  private Solution solve(int leftOut) {
    LeastSquares sum = new LeastSquares(byFold[0].regressors());
    for (int fold = 0; fold < byFold.length; fold++) {
      sum.add(fold == leftOut ? 0 : 1, byFold[fold]);
    }
    return sum.solve();
  }

  /** By order and fold, the squared errors of running free after a fit to the other folds. */
  double[][] heldOutSquares() {
    double[][] squares = new double[orders.length][byFold.length];
    double[] ones = new double[output.length];
    Arrays.fill(ones, 1);
    double[][] delayed = new double[inputs.length][];
    Arrays.setAll(delayed, i -> lagged(experiment.input(inputs[i]), delays[i], ones));
    for (int fold = 0; fold < byFold.length; fold++) {
      Solution solution = solve(fold);
      for (int index = 0; index < orders.length; index++) {
        squares[index][fold] =
            folds.squares(
                errors(orders[index], solution.coefficients(regressors(orders[index])), delayed),
                fold);
      }
    }
    return squares;
  }

  private double[] errors(int order, double[] coefficients, double[][] delayed) {
    int width = inputs.length + 1;
    double[] driven = new double[output.length];
    Arrays.fill(driven, coefficients[0]);
    double[] past = new double[order];
    for (int lag = 0; lag <= order; lag++) {
      for (int i = 0; i < inputs.length; i++) {
        Vectors.addDelayed(driven, coefficients[lag * width + 1 + i], delayed[i], lag);
      }
      past[Math.min(order - 1, order - lag)] = coefficients[Math.max(1, lag) * width];
    }
    double[] simulated = output.clone();
    for (int run = 0; run < experiment.runCount(); run++) {
      for (int row = experiment.firstRow(run) + order; row < experiment.runs()[run + 1]; row++) {
        simulated[row] = driven[row] + Vectors.dot(past, 0, simulated, row - order, order);
      }
    }
    Vectors.add(simulated, -1, output);
    return simulated;
  }

  /** One of the orders, by its index, as a fit to all rows. */
  Fitted fit(int index) {
    int order = orders[index];
    double[] coefficients = solve(-1).coefficients(regressors(order));
    double[] denominator = new double[order + 1];
    Arrays.setAll(denominator, lag -> lag == 0 ? 1 : -coefficients[lag * (inputs.length + 1)]);
    double[] angles = Lattice.angles(denominator);
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < inputs.length; i++) {
      terms.add(Term.immediate(inputs[i], delays[i]).withAngles(angles).withTaps(order + 1));
    }
    Structure structure = Structure.of(terms, Extra.START_STATE);
    return Regression.of(experiment, Disturbance.withPoles(angles)).fit(structure);
  }

  /** The index of the order with the best one-step errors, at this price for a regressor. */
  int adequate(double price) {
    Solution solution = solve(-1);
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int index = 0; index < orders.length; index++) {

      double score =
          experiment.rows() * Math.log(solution.squares(regressors(orders[index])))
              + price * regressors(orders[index]);
      best = score < least ? index : best;
      least = Math.min(least, score);
    }
    return best;
  }
}
