package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.EventState;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * The alarms of one series. They see only its rows and their predictions, in the user's units, so
 * they work alike with any model, whether it learns or not. A row allocates nothing.
 */
public final class Alarms {
  private final Settings settings;
  private final int signals;
  private final ColumnAlarm[] columns;
  private final InputLags lags;
  private final Movers movers;
  private long rows;

  public Alarms(Settings settings) {
    this.settings = settings;
    int inputs = settings.inputs().size();
    signals = Signals.count(settings);
    columns = new ColumnAlarm[settings.columns().size()];
    lags = new InputLags(columns.length, inputs);
    movers = new Movers(columns.length, inputs);
    Arrays.setAll(
        columns,
        column ->
            new ColumnAlarm(settings.falseAlarmRows(), inputs > 0 ? new Yardstick(lags) : null));
  }

  /** Takes a row with its predictions, and adds its events to them. */
  public void next(double[] row, boolean firstOfRun, Outcome outcome) {
    rows++;
    lags.next(row, firstOfRun);
    movers.watchInputs(rows, row, firstOfRun);
    for (int column = 0; column < columns.length; column++) {
      watch(column, row[column], firstOfRun, outcome);
    }
    // Only now have all columns been heard.
    for (int column = 0; column < columns.length; column++) {
      EventState event = outcome.event(column);
      if (event.present) {
        Episode episode = columns[column].episode();
        if (episode.start() == rows) {
          episode.movedFirst(movers.first(column, rows));
        }
        event.row = rows;
        event.column = Signals.name(settings, column);
        event.movedFirst = signals > 1 ? Signals.name(settings, episode.firstMover()) : null;
        episode.describe(event);
      }
    }
  }

  private void watch(int column, double value, boolean firstOfRun, Outcome outcome) {
    ColumnAlarm alarm = columns[column];
    outcome.event(column).present = alarm.episode().isOpen();
    if (firstOfRun) {
      alarm.startRun(value);
    } else if (Double.isNaN(outcome.innovation(column))) {
      alarm.miss();
    } else {
      // After a gap, an error counts for what it would have been one row ahead.
      double growth = outcome.gapGrowth(column);
      double predicted =
          growth > 1 ? value - outcome.innovation(column) / growth : outcome.predicted(column);

      boolean raised = alarm.next(rows, value, predicted, outcome.warmUp);
      outcome.event(column).present |= raised;
      if (signals > 1 && (raised || alarm.stoodOut())) {
        movers.note(column, rows);
      }
    }
  }

  /** Takes the rows that the series has had, which alarms that start afresh have not counted. */
  public void resumeAt(long seriesRows) {
    rows = seriesRows;
  }

  public void exchange(StateExchange state) {
    rows = state.count("rows", rows);
    if (signals > columns.length) {
      lags.exchange(state.part("lags"));
    }
    if (signals > 1) {
      movers.exchange(state.part("movers"));
    }
    for (int column = 0; column < columns.length; column++) {
      columns[column].exchange(state.part("column" + column), signals);
    }
  }
}
