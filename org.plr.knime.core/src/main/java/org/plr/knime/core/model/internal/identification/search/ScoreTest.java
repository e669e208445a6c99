package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Jacobian;

/**
 * Rao's score test of several ways in which a fit may be wrong. Each is a family of regressors,
 * such as a bend at each of nine places, and one pass over the rows tests them all.
 */
final class ScoreTest {
  /**
   * The outcome for one family.
   *
   * @param saving what it takes off the deviance, less the price of any regressor beyond the first
   * @param best the regressor that saves most alone
   */
  record Score(double saving, int best) {}

  private ScoreTest() {}

  /** Counts the fit's errors as so many independent rows. No family may be empty. */
  static List<Score> of(Fitted fit, List<List<double[]>> families, double rows) {
    LeastSquares all =
        new Jacobian(fit).regressionOn(families.stream().flatMap(List::stream).toList());
    double price = Math.log(fit.experiment().rows());
    List<Score> scores = new ArrayList<>();
    int end = 0;
    for (List<double[]> family : families) {
      int from = end;
      end += family.size();
      int best =
          IntStream.range(from, end)
              .boxed()
              .max(Comparator.comparingDouble(j -> saving(all, rows, j)))
              .orElseThrow();
      // An S-shaped curve shows only in several knots together.
      double together =
          saving(all, rows, IntStream.range(from, end).toArray()) - (family.size() - 1) * price;
      scores.add(new Score(Math.max(saving(all, rows, best), together), best - from));
    }
    return scores;
  }

  private static double saving(LeastSquares all, double rows, int... regressors) {
    int[] columns = Arrays.copyOf(regressors, regressors.length + 1);
    columns[regressors.length] = all.regressors();
    Solution solution = all.select(columns).solve();
    double least = rows * Fitted.LEAST_VARIANCE;
    return rows * Math.log((solution.squares(0) + least) / (solution.squares() + least));
  }
}
