package org.plr.knime.core.model.internal.guard;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * The kept rows of a series, with NaN for each value that is a code for "missing" or part of an
 * outage. Real peaks stay, and so does whatever an input explains.
 */
public final class CleanRows {
  private final Settings settings;
  private final double[][] signals;
  private final List<Warning> warnings = new ArrayList<>();

  public CleanRows(Settings settings, History history) {
    this.settings = settings;
    int columns = settings.columns().size();
    signals = new double[Signals.count(settings)][];
    List<double[]> inputs = new ArrayList<>();
    for (int signal = columns; signal < signals.length; signal++) {
      signals[signal] = history.signal(signal);
      if (!settings.raw()) {
        warn(signal, MissingCodes.maskInInput(signals[signal]));
      }
      inputs.add(signals[signal]);
    }
    for (int column = 0; column < columns; column++) {
      signals[column] = history.signal(column);
      if (!settings.raw()) {
        warn(column, MissingCodes.maskInColumn(signals[column], inputs));
        Outages.mask(signals[column], inputs);
      }
    }
  }

  /** Oldest first. The array is shared: do not change it. */
  public double[] signal(int signal) {
    return signals[signal];
  }

  /** Names the likely codes. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private void warn(int signal, List<MissingCodes.Code> codes) {
    for (MissingCodes.Code code : codes) {
      BigDecimal exact = BigDecimal.valueOf(code.value()).stripTrailingZeros();
      warnings.add(
          new Warning(
              Warning.Kind.MISSING_CODE,
              String.format(
                  Locale.ROOT,
                  "The %s \"%s\" is exactly %s in %,d rows, far from its other values. That looks like a code for a missing value; if it is, declare it with the option \"missing\".",
                  signal < settings.columns().size() ? "column" : "input",
                  Signals.name(settings, signal),
                  Math.abs(exact.scale()) < 12 ? exact.toPlainString() : exact.toString(),
                  code.rows())));
    }
  }
}
