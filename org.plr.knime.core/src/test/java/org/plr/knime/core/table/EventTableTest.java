package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.table.ListRows.column;

import java.io.IOException;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.ListRows.Row;
import org.plr.knime.core.table.TimeSettings.DateOrder;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;

/** The events and the alarms of a run, of a resumed run and of one that only scores. */
class EventTableTest {
  private static final TableSettings SETTINGS =
      new TableSettings(
          ListRows.SMALL.toBuilder().falseAlarmRows(100_000).build(),
          Optional.of("shop"),
          Optional.of(TimeSettings.of(new Column("when", Column.Type.TEXT))));

  /** Two shops in turn. The first has a spike on its day 601, the second sticks from day 691. */
  private static List<Row> rows() {
    List<Row> rows = ListRows.simulated(2, 800, 1, true);
    rows.get(2 * 600).values()[0] += 40;
    for (int day = 690; day < 720; day++) {
      rows.get(2 * day + 1).values()[0] = -200;
    }
    return rows;
  }

  private static RunResult run(TableRun run, int firstDay, int endDay) {
    return run.run(new ListRows(rows().subList(2 * firstDay, 2 * endDay)));
  }

  @Test
  void eventsAreListedByGroupWithTheirStamps() {
    RunResult result = run(TableRun.learn(SETTINGS), 0, 800);
    Table events = result.eventTable();
    assertEquals(2, result.alarms());
    assertEquals(List.of("g0", "g1"), column(events, "shop"));
    assertEquals(List.of("spike", "stuck-value"), column(events, "kind"));
    assertEquals(List.of(601L, 691L), column(events, "start"));
    assertEquals(List.of("2021-08-23", "2021-11-21"), column(events, "start_time"));
    assertEquals(List.of(false, false), column(events, "open"));
    long end = result.events("g1").get(0).end();
    assertEquals(rows().get(2 * (int) end - 1).time(), column(events, "end_time").get(1));
  }

  @Test
  void anEventGoesOnInTheNextRunWithoutAnotherAlarm() throws IOException {
    RunResult whole = run(TableRun.learn(SETTINGS), 0, 800);
    RunResult first = run(TableRun.learn(SETTINGS), 0, 700);
    assertEquals(List.of(false, true), column(first.eventTable(), "open"));

    TableModel stored = ListRows.loaded(ListRows.saved(first.model()));
    RunResult second = run(TableRun.resume(stored, SETTINGS), 700, 800);
    assertEquals(0, second.alarms());
    assertEquals(List.of(), second.events("g0"));
    assertEquals(whole.events("g1"), second.events("g1"));
    assertEquals(Arrays.asList((Object) null), column(second.eventTable(), "start_time"));
  }

  @Test
  void absentRowsRaiseASilence() {
    LocalDateTime first = LocalDateTime.of(2024, 1, 1, 0, 0);
    List<Row> rows =
        ListRows.at(
            IntStream.range(0, 900)
                .filter(hour -> hour < 800 || hour >= 806)
                .mapToObj(hour -> first.plusHours(hour).toString())
                .toList());
    TimeSettings time =
        new TimeSettings(
            new Column("when", Column.Type.TEXT),
            OnFault.KEEP,
            OnFault.KEEP,
            OnGap.AUTO,
            DateOrder.AUTO);
    TableSettings settings =
        new TableSettings(SETTINGS.model(), Optional.empty(), Optional.of(time));
    Table events = TableRun.learn(settings).run(new ListRows(rows)).eventTable();
    assertEquals(List.of("silence"), column(events, "kind"));
    assertEquals(List.of(6.0), column(events, "size"));
    assertEquals(List.of(807L), column(events, "start"));
  }

  @Test
  void aFaultOfSeveralColumnsIsOneEvent() {
    List<Row> rows = ListRows.simulated(1, 800, 3, true);
    for (Row row : rows.subList(600, 700)) {
      row.values()[1] += 20;
      row.values()[2] += 40;
    }
    Settings joint = Settings.forColumns(List.of("a", "b", "c")).falseAlarmRows(20_000).build();
    RunResult result = TableRun.learn(ListRows.grouped(joint)).run(new ListRows(rows, 3));
    assertEquals(1, result.alarms());
    assertEquals(List.of("fault"), column(result.eventTable(), "kind"));
    assertEquals(List.of(601L), column(result.eventTable(), "start"));
    String cause = column(result.eventTable(), "cause").toString();
    assertTrue(cause.matches("\\[c \\d+%, b \\d+%, a \\d+%]"), cause);
    assertEquals(0.8, result.faults("g0").get(0).causes().get(0).share(), 0.1);
  }

  @Test
  void scoringRaisesAlarmsToo() {
    TableModel stored = run(TableRun.learn(SETTINGS), 0, 590).model();
    RunResult scored = run(TableRun.score(stored, SETTINGS), 590, 800);
    assertEquals(2, scored.alarms());
    assertEquals(List.of(601L, 691L), column(scored.eventTable(), "start"));
  }
}
