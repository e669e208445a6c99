package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.model.internal.identification.KeptRows;

/** Which inputs move so much together that their effects cannot be told apart. */
final class Collinearity {
  /**
   * Shares of an input's variance that the earlier inputs leave: mere rounding, and very little.
   */
  private static final double NOTHING = 1e-4;

  private static final double LITTLE = 0.01;

  /**
   * An input that follows from earlier ones.
   *
   * @param exact whether it does so wholly, and is left out of the fit
   */
  record Tie(int input, List<Integer> others, boolean exact) {}

  private final List<Integer> usable = new ArrayList<>();
  private final List<Tie> ties = new ArrayList<>();

  Collinearity(KeptRows rows) {
    double[] ones = new double[rows.length()];
    Arrays.fill(ones, 1);
    List<double[]> columns = new ArrayList<>(List.of(ones));
    IntStream.range(0, rows.inputs()).mapToObj(rows::input).forEach(columns::add);
    LeastSquares centred = LeastSquares.of(columns, 0, ones.length).solve().without(1);
    for (int input = 0; input < rows.inputs(); input++) {
      if (rows.canAct(input)) {
        judge(input, centred);
      }
    }
  }

  private void judge(int input, LeastSquares centred) {
    int[] chosen =
        IntStream.concat(usable.stream().mapToInt(i -> i), IntStream.of(input)).toArray();
    Solution solution = centred.select(chosen).solve();
    double squares = centred.product(input, input);
    double left = solution.squares() / squares;
    if (left < LITTLE) {
      double[] coefficients = solution.coefficients();
      List<Integer> others =
          IntStream.range(0, usable.size())
              .filter(
                  j ->
                      Math.pow(coefficients[j], 2) * centred.product(chosen[j], chosen[j])
                          > LITTLE * squares)
              .mapToObj(usable::get)
              .toList();
      ties.add(new Tie(input, others, left < NOTHING));
    }
    if (left >= NOTHING) {
      usable.add(input);
    }
  }

  /** The inputs that have moved, and in a way of their own. */
  List<Integer> usable() {
    return usable;
  }

  List<Tie> ties() {
    return ties;
  }

  /** Whether a usable input's response is its own, and holds that of none that was left out. */
  boolean isOwn(int input) {
    return usable.contains(input)
        && ties.stream().noneMatch(tie -> tie.exact() && tie.others().contains(input));
  }
}
