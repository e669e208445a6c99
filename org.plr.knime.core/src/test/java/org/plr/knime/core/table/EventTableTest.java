package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plr.knime.core.table.ListRows.column;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.table.ListRows.Row;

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
  void scoringRaisesAlarmsToo() {
    TableModel stored = run(TableRun.learn(SETTINGS), 0, 590).model();
    RunResult scored = run(TableRun.score(stored, SETTINGS), 590, 800);
    assertEquals(2, scored.alarms());
    assertEquals(List.of(601L, 691L), column(scored.eventTable(), "start"));
  }
}
