package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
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
  private final Solution solution;

  /** Takes the dead times from a fit, which also stands in where the output is missing. */
  Arx(Fitted guide, int mostOrder) {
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
    double[] output = guide.completed();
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
    solution = LeastSquares.of(columns, 0, output.length).solve();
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

  /** The number of orders, which may be 0. */
  int count() {
    return orders.length;
  }

  /** One of the orders, by its index, as a fit to all rows. */
  Fitted fit(int index) {
    int order = orders[index];
    double[] coefficients = solution.coefficients(regressors(order));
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
