package org.plr.knime.core.model.internal.row;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.Warning.Kind;
import org.plr.knime.core.model.internal.signal.Signals;

/** Watches the rows for signals that cannot be modelled: empty, constant or copies of another. */
public final class SignalCheck {
  private final Settings settings;
  private final double[] counts;
  private final double[] firstValues;
  private final double[] moved;

  /** For each signal, the first one that it has equalled on every row; often itself. */
  private final double[] twins;

  public SignalCheck(Settings settings) {
    this.settings = settings;
    counts = new double[Signals.count(settings)];
    firstValues = new double[counts.length];
    moved = new double[counts.length];
    twins = new double[counts.length];
  }

  public void observe(double[] row) {
    for (int signal = 0; signal < row.length; signal++) {
      if (Double.isFinite(row[signal])) {
        firstValues[signal] = counts[signal]++ == 0 ? row[signal] : firstValues[signal];
        moved[signal] = row[signal] != firstValues[signal] ? 1 : moved[signal];
      }
    }
    // From the last signal down, so that those before it still show their old twins.
    for (int signal = row.length - 1; signal > 0; signal--) {
      double old = twins[signal];
      if (old != signal) {
        int twin = 0;
        while (twin < signal && !(twins[twin] == old && same(row[twin], row[signal]))) {
          twin++;
        }
        twins[signal] = twin;
      }
    }
  }

  private static boolean same(double one, double other) {
    return one == other || (!Double.isFinite(one) && !Double.isFinite(other));
  }

  public boolean hasValues(int signal) {
    return counts[signal] > 0;
  }

  public boolean hasMoved(int signal) {
    return moved[signal] != 0;
  }

  /** The first signal of the same kind, column or input, that this one has always equalled. */
  public int original(int signal) {
    int first = signal < settings.columns().size() ? 0 : settings.columns().size();
    return IntStream.range(first, signal)
        .filter(other -> twins[other] == twins[signal])
        .findFirst()
        .orElse(signal);
  }

  public long values(int signal) {
    return (long) counts[signal];
  }

  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    for (int signal = 0; signal < counts.length; signal++) {
      boolean input = signal >= settings.columns().size();
      String subject =
          (input ? "The input \"" : "The column \"") + Signals.name(settings, signal) + "\"";
      if (!hasValues(signal)) {
        warnings.add(new Warning(Kind.NO_VALUES, subject + " has no values."));
      } else if (!hasMoved(signal) && counts[signal] > 1) {
        String result =
            input ? "its effect cannot be known." : "there is nothing to learn from it.";
        warnings.add(new Warning(Kind.CONSTANT_COLUMN, subject + " is constant, so " + result));
      } else if (hasMoved(signal) && twins[signal] >= 0 && twins[signal] < signal) {
        warnings.add(
            new Warning(
                Kind.IDENTICAL_COLUMNS,
                subject
                    + " is identical to \""
                    + Signals.name(settings, (int) twins[signal])
                    + "\", so their effects cannot be told apart; leave one out."));
      }
    }
    return warnings;
  }

  public void exchange(StateExchange state) {
    state.array("counts", counts);
    state.array("firstValues", firstValues);
    state.array("moved", moved);
    state.array("twins", twins);
  }
}
