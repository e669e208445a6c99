package org.plr.knime.core.model.internal.alarm;

import java.util.Arrays;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.signal.EventState;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Outcome;
import org.plr.knime.core.model.internal.signal.Signals;

/**
 * The alarms of one series. They see only its rows and their predictions, in the user's units, so
 * they work alike with any model, whether it learns or not. A row allocates nothing, unless an
 * event is being studied.
 */
public final class Alarms {
  /** A column has moved unusually at this score, whether or not it raises an alarm. */
  private static final double UNUSUAL_SCORE = 4;

  /**
   * Curves are looked for at twice so many rows and each time that they double, so all fits cost as
   * two. An event in a young plant may be a curve's doing, so then each multiple will do.
   */
  private static final int SEARCH_ROWS = 300;

  private static final int YOUNG_ROWS = 2_400;

  private final Settings settings;
  private final int signals;
  private final ColumnAlarm[] columns;
  private final Movers movers;

  private boolean awaitsHistory;

  /** Set by a row and cleared by its review, so a restored model does not search again. */
  private long searchRow;

  public Alarms(Settings settings) {
    this.settings = settings;
    int inputs = settings.inputs().size();
    signals = Signals.count(settings);
    columns = new ColumnAlarm[settings.columns().size()];
    movers = new Movers(columns.length, inputs);
    Arrays.setAll(columns, column -> new ColumnAlarm(settings, column));
  }

  /** Takes a row with its predictions, and adds its events to them. */
  public void next(double[] row, boolean firstOfRun, Outcome outcome) {
    long rows = outcome.row;
    searchRow =
        rows % SEARCH_ROWS == 0 && rows > SEARCH_ROWS && settings.poles().isAutomatic() ? rows : 0;
    movers.watchInputs(rows, row, firstOfRun);
    for (int column = 0; column < columns.length; column++) {
      watch(column, row, firstOfRun, outcome);
    }
    // Only now have all columns been heard.
    for (int column = 0; column < columns.length; column++) {
      EventState event = outcome.event(column);
      Episode episode = columns[column].episode();
      if (event.present && episode.isWatched()) {
        if (episode.start() == rows) {
          episode.place(movers.first(column, rows), outcome.monitor());
        }
        describe(column, rows, event);
      }
    }
  }

  private void watch(int column, double[] row, boolean firstOfRun, Outcome outcome) {
    Episode episode = columns[column].episode();
    EventState event = outcome.event(column);
    boolean wasOpen = episode.isOpen() && episode.isWatched();
    if (wasOpen) {
      describe(column, outcome.row, event);
    }
    boolean begun = columns[column].next(outcome.row, row, firstOfRun, outcome);
    event.present = wasOpen || (begun && episode.isWatched());
    // An event that is not reported still ends the one before it.
    event.open = false;
    if (signals > 1 && (begun || Math.abs(outcome.score(column)) > UNUSUAL_SCORE)) {
      movers.note(column, outcome.row);
    }
  }

  private void describe(int column, long row, EventState event) {
    Episode episode = columns[column].episode();
    event.row = row;
    event.column = Signals.name(settings, column);
    event.movedFirst = signals > 1 ? Signals.name(settings, episode.firstMover()) : null;
    episode.describe(event);
  }

  /**
   * Looks for a curved plant now and then. Alarms of format 2 learn the inputs' effect again from
   * the rows that the model has kept.
   */
  public void review(History history) {
    if (searchRow > 0) {
      for (ColumnAlarm column : columns) {
        if (Long.bitCount(searchRow / SEARCH_ROWS) == 1
            || (searchRow < YOUNG_ROWS && column.episode().isOpen())) {
          column.reviewCurves(settings, history);
        }
      }
      searchRow = 0;
    }
    if (awaitsHistory) {
      awaitsHistory = false;
      for (int column = 0; column < columns.length; column++) {
        columns[column].relearn(history, history.signal(column));
      }
    }
  }

  public void exchange(StateExchange state) {
    if (state.isRestoring() && Format2Alarms.wrote(state)) {
      Format2Alarms.migrate(state, this::exchange);
      awaitsHistory = true;
      return;
    }

    if (signals > 1) {
      movers.exchange(state.part("movers"));
    }
    for (int column = 0; column < columns.length; column++) {
      columns[column].exchange(state.part("column" + column), signals);
    }
  }
}
