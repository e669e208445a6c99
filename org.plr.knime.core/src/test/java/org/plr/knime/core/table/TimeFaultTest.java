package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.table.ListRows.Row;
import org.plr.knime.core.table.TimeSettings.DateOrder;
import org.plr.knime.core.table.TimeSettings.OnFault;
import org.plr.knime.core.table.TimeSettings.OnGap;

/** Rows out of order, repeated stamps and gaps. */
class TimeFaultTest {
  static List<String> aboutTime(RunResult result) {
    return result.warnings().stream()
        .filter(
            line -> line.matches("(Gaps in|Repeated|Rows out of|Missing time|The table seems).*"))
        .toList();
  }

  private static TableSettings choosing(OnFault outOfOrder, OnFault repeated, OnGap gaps) {
    return ListRows.timed(
        new TimeSettings(
            new Column("when", Column.Type.TEXT), outOfOrder, repeated, gaps, DateOrder.AUTO));
  }

  private static List<Row> rows(String stamps) {
    return ListRows.at(List.of(stamps.split("\\|", -1)));
  }

  private static List<List<Object>> written(TableSettings settings, List<Row> rows) {
    ListRows table = new ListRows(rows);
    TableRun.learn(settings).run(table);
    return table.written;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "1|2|3|6|7|9>Gaps in time: 2, first at line 4. 3 absent rows",
        "1|5|6|7>Gaps in time: 1, at line 2. 3 absent rows",
        "2020-01|2020-02|2020-03|2021-03>Gaps in time: 1, at line 4. 11 absent rows",
        "2024-01-03|2024-01-04|2024-01-05|2024-01-09>Gaps in time: 1, at line 4. 1 absent row ",
        "2024-01-06|2024-01-07|2024-01-08|2024-01-14>Gaps in time: 1, at line 4. 5 absent rows",
        "2021-06-06 00:00|2021-06-06 01:00|2021-06-06 03:00>Gaps in time: 1, at line 3",
        "0|61|119|180|242|360|421>Gaps in time: 1, at line 6. 1 absent row ",
        "1|2|2|3|3|3|4>Repeated time stamps: 3, first at line 3",
        "2021-11-07 00:00|2021-11-07 01:00|2021-11-07 01:00|2021-11-07 01:00>Repeated time stamps: 1, at line 4",
        "10|20|30|25|40|50>Rows out of order in time: 1, at line 4",
        "1|2|3||5|6>Missing time stamps: 1, at line 4",
        "5|4|3|2|1>The table seems to be sorted newest first. Rows earlier than the one before: 4, first at line 2"
      })
  void aFaultGetsOneLineWithItsCountAndFirstPlace(String stamps, String start) {
    List<String> warnings =
        aboutTime(TableRun.learn(ListRows.timed(Column.Type.TEXT)).run(new ListRows(rows(stamps))));
    assertEquals(1, warnings.size(), warnings.toString());
    assertTrue(warnings.get(0).startsWith(start), warnings.get(0));
  }

  @Test
  void aClockThatStepsBackRepeatsItsStamps() {
    ListRows table = new ListRows(rows("1|2|3|4|5|3|4|5|6"));
    List<String> warnings = TableRun.learn(ListRows.timed(Column.Type.TEXT)).run(table).warnings();
    ListRows.assertOneWarning(warnings, "out of order in time: 1, at line 6");
    ListRows.assertOneWarning(warnings, "Repeated time stamps: 3, first at line 6");
  }

  @Test
  void keptFaultsChangeNoNumber() {
    List<Row> rows = rows("1|2|3|3|2|9|10");
    assertEquals(
        written(TableSettings.of(ListRows.SMALL), rows),
        written(ListRows.timed(Column.Type.TEXT), rows));
  }

  @Test
  void aSkippedRowStaysInTheOutputAndTheModelNeverSeesIt() {
    List<Row> rows = rows("10|20|20|30|25|40");
    List<List<Object>> written =
        new ArrayList<>(written(choosing(OnFault.SKIP, OnFault.SKIP, OnGap.IGNORE), rows));
    assertEquals(Collections.nCopies(7, null), written.remove(4));
    assertEquals(Collections.nCopies(7, null), written.remove(2));
    assertEquals(
        written(
            TableSettings.of(ListRows.SMALL),
            List.of(rows.get(0), rows.get(1), rows.get(3), rows.get(5))),
        written);
  }

  @Test
  void aFilledGapEqualsRowsOfMissingValues() {
    List<Row> full = new ArrayList<>(ListRows.simulated(1, 90, 1, false));
    List<Row> gapped = new ArrayList<>(full);
    gapped.subList(60, 65).clear();
    full.subList(60, 65)
        .replaceAll(row -> new Row(row.line(), "", row.time(), new double[] {Double.NaN}));
    TableSettings filling = choosing(OnFault.KEEP, OnFault.KEEP, OnGap.FILL);
    List<List<Object>> expected = written(filling, full);
    expected.subList(60, 65).clear();
    assertEquals(expected, written(filling, gapped));
  }

  @Test
  void failingNamesThePlaceAndTheOption() {
    TableSettings strict = choosing(OnFault.FAIL, OnFault.FAIL, OnGap.FAIL);
    ListRows.assertRefused(
        () -> written(strict, rows("3|2|1")), "line 2", "newest first", "\"out of order\"");
    ListRows.assertRefused(() -> written(strict, rows("1|2|2")), "line 3", "\"repeated\"");
    ListRows.assertRefused(() -> written(strict, rows("1|2|3|7")), "line 4", "3 rows", "\"gaps\"");
  }

  @Test
  void anAbsurdGapIsNotFilled() {
    TableSettings filling = choosing(OnFault.KEEP, OnFault.KEEP, OnGap.FILL);
    ListRows.assertRefused(() -> written(filling, rows("1|2|3|1e15")), "line 4", "at most 100000");
  }

  @Test
  void aTimeColumnWithoutValuesIsRefused() {
    ListRows.assertRefused(
        () -> written(ListRows.timed(Column.Type.TEXT), rows("||")), "\"when\"", "no values");
  }

  @Test
  void eachGroupHasItsOwnClock() {
    TableSettings settings =
        new TableSettings(
            ListRows.SMALL, Optional.of("shop"), ListRows.timed(Column.Type.TEXT).time());
    for (boolean interleaved : new boolean[] {true, false}) {
      assertEquals(
          List.of(),
          aboutTime(
              TableRun.learn(settings)
                  .run(new ListRows(ListRows.simulated(3, 20, 1, interleaved)))));
    }
  }

  @Test
  void faultyStampsResumeAnywhereAsInOneTable() throws IOException {
    Random random = new Random(11);
    TableSettings settings = choosing(OnFault.SKIP, OnFault.KEEP, OnGap.FILL);
    for (int trial = 0; trial < 40; trial++) {
      List<String> stamps = new ArrayList<>(List.of("2020-01-01"));
      LocalDate day = LocalDate.of(2020, 1, 1);
      while (stamps.size() < 40) {
        day = day.plusDays(random.nextInt(4) > 0 ? 1 : random.nextInt(7) - 2);
        stamps.add(random.nextInt(12) == 0 ? "" : day.toString());
      }
      List<Row> rows = ListRows.at(stamps);
      int split = 1 + random.nextInt(39);
      TableModel first = TableRun.learn(settings).run(new ListRows(rows.subList(0, split))).model();
      TableModel resumed =
          TableRun.resume(ListRows.loaded(ListRows.saved(first)), settings)
              .run(new ListRows(rows.subList(split, 40)))
              .model();
      assertArrayEquals(
          ListRows.saved(TableRun.learn(settings).run(new ListRows(rows)).model()),
          ListRows.saved(resumed));
    }
  }
}
