package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.model.internal.plant.fit.Gram;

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
    Gram gram = Gram.of(columns, 0, ones.length).sweep(0, 1);
    Gram centred = gram.copy();
    for (int input = 0; input < rows.inputs(); input++) {
      int at = input + 1;
      if (!rows.canAct(input)) {
        continue;
      }
      double left = gram.get(at, at) / centred.get(at, at);
      if (left < LITTLE) {
        List<Integer> others =
            usable.stream()
                .filter(
                    other ->
                        Math.pow(gram.get(other + 1, at), 2) * centred.get(other + 1, other + 1)
                            > LITTLE * centred.get(at, at))
                .toList();
        ties.add(new Tie(input, others, left < NOTHING));
      }
      if (left >= NOTHING) {
        usable.add(input);
        gram.sweep(at, at + 1);
      }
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
