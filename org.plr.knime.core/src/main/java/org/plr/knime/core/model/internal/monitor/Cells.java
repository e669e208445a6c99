package org.plr.knime.core.model.internal.monitor;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.alarm.InputPoles;
import org.plr.knime.core.model.internal.alarm.SeasonSwitch;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * A row as the monitor sees it: the columns, their seasonal effects, and the inputs' TIB states.
 */
final class Cells {
  /** Values are taken to lie within this, so that sums of them are finite. */
  static final double LARGEST = 1e250;

  final double[] values;
  private final int columns;
  private final @Nullable TibBasis basis;
  private final Scales scales;
  private final SeasonSwitch[] seasons;
  private boolean newSeasons;
  private final double[] inputs;
  private final double[] states;

  Cells(Settings settings) {
    columns = settings.columns().size();
    List<Poles> poles = InputPoles.of(settings.inputs().size());
    basis = poles.isEmpty() ? null : TibBasis.of(poles);
    scales = new Scales(poles.size(), false);
    seasons = new SeasonSwitch[columns];
    Arrays.setAll(seasons, column -> new SeasonSwitch());
    inputs = new double[poles.size()];
    states = new double[basis == null ? 0 : basis.order()];
    values = new double[2 * columns + states.length];
  }

  /**
   * Takes a row. Returns whether any column has a value.
   *
   * @param healthy whether the row may help to decide which seasons count
   */
  boolean next(double[] row, Outcome outcome, boolean healthy) {
    newSeasons = false;
    boolean any = false;
    for (int column = 0; column < columns; column++) {
      boolean present = Double.isFinite(row[column]);
      values[column] = present ? Scales.clamp(row[column], LARGEST) : Double.NaN;
      double seasonal = Scales.clamp(outcome.seasonal(column), LARGEST);
      boolean changed = outcome.seasonsChanged(column);
      if (present && (healthy || changed)) {
        newSeasons |= seasons[column].next(values[column], seasonal, changed);
      }
      values[columns + column] = seasons[column].share(seasonal);
      any |= present;
    }
    for (int input = 0; input < inputs.length; input++) {
      if (Double.isFinite(row[columns + input])) {
        inputs[input] =
            Scales.clamp(scales.scale(input, row[columns + input]), InputPoles.LARGEST_INPUT);
      }
    }
    if (basis != null) {
      basis.advanceReal(states, inputs.clone());
      System.arraycopy(states, 0, values, 2 * columns, states.length);
    }
    return any;
  }

  /** Whether the seasonal effects mean something else from the last row on. */
  boolean hasNewSeasons() {
    return newSeasons;
  }

  void exchange(StateExchange state) {
    for (int column = 0; column < columns; column++) {
      seasons[column].exchange(state.part("seasons" + column));
    }
    if (basis != null) {
      scales.exchange(state.part("scales"));
      state.array("inputs", inputs);
      state.array("states", states);
    }
  }
}
