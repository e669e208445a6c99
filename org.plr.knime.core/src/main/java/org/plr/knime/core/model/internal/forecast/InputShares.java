package org.plr.knime.core.model.internal.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.plr.knime.core.model.internal.calendar.Closures;
import org.plr.knime.core.model.internal.plant.InputEffects;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;

/** What the inputs do to one column, over the kept rows and some that follow. */
final class InputShares {
  private final int kept;
  private final Optional<InputEffects> effects;
  private final double mean;

  /** For each row, the input that says that the column is zero there, or −1. */
  private final int[] closers;

  InputShares(
      Evidence evidence,
      Responses responses,
      int column,
      List<double[]> futureInputs,
      int horizon) {
    kept = evidence.history().size();
    effects = responses.effects(column, futureInputs, horizon);
    mean = effects.map(all -> keptMean(all.share())).orElse(0.0);
    closers = new int[kept + horizon];
    Arrays.fill(closers, -1);
    double[] measured = evidence.cleanSignal(column);
    for (int input = 0; input < evidence.settings().inputs().size(); input++) {
      double[] acting = acting(evidence, input, futureInputs);
      for (boolean on : new boolean[] {true, false}) {
        if (Closures.holdOn(measured, kept, row -> isSwitched(acting[row], on))) {
          for (int row = 0; row < closers.length; row++) {
            closers[row] = isSwitched(acting[row], on) ? input : closers[row];
          }
        }
      }
    }
  }

  /** All inputs' effect on a row, measured from its mean so that the rest keeps the level. */
  double at(int row) {
    return effects.isEmpty() ? 0 : effects.get().share()[row] - mean;
  }

  /** One input's effect on all rows, measured from its mean. */
  double[] of(int input) {
    double[] share = effects.orElseThrow().byInput()[input];
    double own = keptMean(share);
    return Arrays.stream(share).map(value -> value - own).toArray();
  }

  /** The error variance of the effect on a row after the kept ones. */
  double variance(int row) {
    return effects.isEmpty() ? 0 : effects.get().variance()[row - kept];
  }

  /** Whether an input says that the column is zero on a row. */
  boolean isClosed(int row) {
    return closers[row] >= 0;
  }

  /** That input, or −1. */
  int closer(int row) {
    return closers[row];
  }

  /** The rows before this one are of a plant that has since changed. */
  int firstRow() {
    return effects.map(InputEffects::firstRow).orElse(0);
  }

  /** Whether the column is a plant's output, which the inputs move and nothing else for long. */
  boolean isPlant() {
    return effects.map(InputEffects::dynamic).orElse(false);
  }

  private double keptMean(double[] share) {
    return Arrays.stream(share, 0, kept).map(value -> value / kept).sum();
  }

  private static boolean isSwitched(double value, boolean on) {
    return !Double.isNaN(value) && (value != 0) == on;
  }

  /** The value of an input that acts on each row; an absent one is the last known. */
  private double[] acting(Evidence evidence, int input, List<double[]> futureInputs) {
    int signal = evidence.settings().columns().size() + input;
    double[] acting = new double[closers.length];
    double held = Double.NaN;
    for (int row = 0; row < acting.length; row++) {
      int source = row - evidence.settings().inputDelay();
      double value = Double.NaN;
      if (source >= 0 && source < kept) {
        value = evidence.history().value(source, signal);
      } else if (source >= kept && source - kept < futureInputs.size()) {
        value = futureInputs.get(source - kept)[input];
      }
      held = Double.isFinite(value) ? value : held;
      acting[row] = held;
    }
    return acting;
  }
}
