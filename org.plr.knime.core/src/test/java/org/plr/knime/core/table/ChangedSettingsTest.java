package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.plr.knime.core.table.ListRows.AUTOMATIC;
import static org.plr.knime.core.table.ListRows.assertRefused;
import static org.plr.knime.core.table.ListRows.read;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.model.Growth;
import org.plr.knime.core.model.Settings;

class ChangedSettingsTest {
  private static final Settings CHANGED =
      AUTOMATIC.toBuilder()
          .confidence(0.5)
          .anomalyThreshold(2)
          .falseAlarmRows(100)
          .growth(Growth.ADDITIVE)
          .allowNegative(true)
          .build();

  private static TableModel learnt(Settings settings, List<ListRows.Row> rows) {
    return TableRun.learn(TableSettings.of(settings)).run(new ListRows(rows)).model();
  }

  /** A short series is stored as its rows, and a long one as its filters. */
  @ParameterizedTest
  @ValueSource(ints = {100, 700})
  void aStoredModelGoesOnAsIfItHadAlwaysHadThem(int split) throws IOException {
    List<ListRows.Row> rows = ListRows.simulated(1, 800, 1, false);
    ListRows whole = new ListRows(rows);
    TableModel expected = TableRun.learn(TableSettings.of(CHANGED)).run(whole).model();
    TableModel stored = ListRows.loaded(ListRows.saved(learnt(AUTOMATIC, rows.subList(0, split))));

    ListRows rest = new ListRows(rows.subList(split, 800));
    TableModel resumed = TableRun.resume(stored, TableSettings.of(CHANGED)).run(rest).model();

    assertEquals(whole.written.subList(split, 800), rest.written);
    assertEquals(CHANGED, ListRows.loaded(ListRows.saved(resumed)).settings().model());
    assertEquals(
        read(expected.forecast(5, new FutureInputs())),
        read(resumed.forecast(5, new FutureInputs())));
  }

  @Test
  void aForecastTakesThemWithoutNewRows() {
    List<ListRows.Row> rows = ListRows.simulated(1, 100, 1, false);
    TableModel stored = learnt(AUTOMATIC, rows);
    List<List<Object>> expected = read(learnt(CHANGED, rows).forecast(5, new FutureInputs()));

    assertEquals(expected, read(stored.withSettings(CHANGED).forecast(5, new FutureInputs())));
    assertNotEquals(expected, read(stored.forecast(5, new FutureInputs())));
  }

  @Test
  void whatChangesTheLearningIsStillRefused() {
    TableModel stored = learnt(AUTOMATIC, ListRows.simulated(1, 20, 1, false));
    Settings other = CHANGED.toBuilder().forgetting(0.9).build();

    assertRefused(() -> stored.withSettings(other), "the forgetting factor");
    assertRefused(() -> stored.series("").copy(other), "learn a new model");
  }
}
