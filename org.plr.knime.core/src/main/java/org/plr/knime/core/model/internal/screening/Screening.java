package org.plr.knime.core.model.internal.screening;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.plr.knime.core.model.Screened;
import org.plr.knime.core.model.Screened.Kind;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.Warning;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * The kept rows of a series, with NaN for each value that is a code for "missing", part of an
 * outage, or frozen. Real peaks stay, and so does whatever an input explains.
 */
public final class Screening {
  private final Settings settings;
  private final History history;
  private final double[][] signals;
  private final List<Warning> warnings = new ArrayList<>();

  /** With rows counted from 0 at the oldest that is kept. */
  private final List<Screened> setAside = new ArrayList<>();

  public Screening(Settings settings, History history) {
    this.settings = settings;
    this.history = history;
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
        setAside(column, Kind.OUTAGE, Outages.in(signals[column], inputs));
        List<Stretch> frozen = FrozenValues.in(signals[column], inputs);
        setAside(column, Kind.FROZEN, frozen);
        warnOfFrozen(column, frozen);
      }
    }
  }

  /** Oldest first. The array is shared: do not change it. */
  public double[] signal(int signal) {
    return signals[signal];
  }

  /** What is set aside, given the number by which the oldest kept row is reported. */
  public List<Screened> setAside(long firstRow) {
    return setAside.stream()
        .map(
            each ->
                new Screened(
                    each.signal(),
                    each.kind(),
                    firstRow + each.firstRow(),
                    firstRow + each.lastRow(),
                    each.size()))
        .toList();
  }

  private void setAside(int signal, Kind kind, List<Stretch> stretches) {
    for (Stretch each : stretches) {
      double first = history.value(each.start(), signal);
      setAside.add(
          new Screened(Signals.name(settings, signal), kind, each.start(), each.end() - 1L, first));
      each.mask(signals[signal]);
    }
  }

  private void warnOfFrozen(int column, List<Stretch> frozen) {
    if (!frozen.isEmpty()) {
      warnings.add(
          new Warning(
              Warning.Kind.FROZEN_VALUES,
              String.format(
                  Locale.ROOT,
                  "The column \"%s\" seems frozen %s: it repeats one value, though it is noisy otherwise. Responses and forecasts leave out those %,d rows.",
                  Signals.name(settings, column),
                  frozen.size() == 1 ? "once" : frozen.size() + " times",
                  frozen.stream().mapToInt(Stretch::rows).sum())));
    }
  }

  /** Names the likely codes, and the columns that froze. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  private void warn(int signal, List<MissingCodes.Code> codes) {
    for (MissingCodes.Code code : codes) {
      setAside(
          signal, Kind.CODE, Stretch.where(history.signal(signal), value -> value == code.value()));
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
