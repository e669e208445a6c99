package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plr.knime.core.table.ListRows.assertRefused;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.model.Settings;

/** Future inputs that are matched to the forecast by their stamps. */
class FutureReaderTest {
  private static final TableSettings SETTINGS =
      TextRows.timed()
          .withModel(Settings.forColumns(List.of("y")).inputs(List.of("x", "sky")).build())
          .withTextInputs(List.of("sky"))
          .withGroups(List.of(GroupColumn.of("store")));

  /** Both stores work on weekdays; "a" ends on Friday 2023-01-27, and "b" a day before. */
  private static final TableModel MODEL = learnt();

  private static TableModel learnt() {
    List<String> starts = new ArrayList<>();
    for (LocalDate day : TextRows.days(26)) {
      for (String store : day.getDayOfMonth() == 27 ? List.of("a") : List.of("a", "b")) {
        if (day.getDayOfWeek().getValue() <= 5) {
          starts.add(
              "%s,%s,%s,%s"
                  .formatted(
                      store,
                      day,
                      day.getDayOfMonth(),
                      day.getDayOfMonth() % 3 == 0 ? "rain" : "dry"));
        }
      }
    }
    return new TextRows(SETTINGS, "store,t,x,sky,y", TextRows.withValues(starts)).learn().model();
  }

  private static FutureInputs read(String header, String rows) {
    List<String> names = List.of(header.split(","));
    FutureReader reader = new FutureReader(SETTINGS, names::contains);
    int line = 2;
    for (String row : rows.split("\\|")) {
      String[] cells = row.split(",", -1);
      reader.add(
          name ->
              name.equals("x")
                  ? (Object) Double.valueOf(cells[names.indexOf(name)])
                  : cells[names.indexOf(name)],
          "line " + line++);
    }
    return reader.matchedTo(MODEL);
  }

  private static String of(FutureInputs inputs, String group) {
    return Arrays.deepToString(inputs.of(group).toArray());
  }

  @Test
  void eachSeriesGetsTheRowsOfItsOwnNextStampsInAnyOrder() {
    FutureInputs inputs =
        read(
            "store,t,x,sky",
            "a,2023-02-02,4,dry|b,2023-01-30,6,dry|a,2023-01-31,2,rain|a,30 Jan 2023,1,dry|b,2023-01-27,5,rain");
    assertEquals("[[1.0, 0.0], [2.0, 1.0], [NaN, NaN], [4.0, 0.0]]", of(inputs, "a"));
    assertEquals("[[5.0, 1.0], [6.0, 0.0]]", of(inputs, "b"));
    assertEquals(4, inputs.steps());
  }

  @Test
  void withoutTheTimeColumnRowsAreTakenInOrderAndANewLevelIsNamed() {
    FutureInputs inputs = read("store,x,sky", "a,2,hail|a,1,rain");
    assertEquals("[[2.0, 0.0], [1.0, 1.0]]", of(inputs, "a"));
    ListRows.assertOneWarning(MODEL.forecast(2, inputs).warnings(), "line 2 (\"hail\")");
  }

  @Test
  void aModelThatIgnoresNightsTakesTheNextMorningAsItsNextRows() {
    TableSettings ignoring =
        TableSettings.of(Settings.forColumns(List.of("y")).inputs(List.of("x")).build())
            .withTime(Optional.of(TimeSettings.of(new Column("t", Column.Type.TEXT))));
    List<String> starts =
        IntStream.range(0, 24)
            .mapToObj(at -> "2023-01-0%s %s:00,%s".formatted(2 + at / 8, 10 + at % 8, at % 5))
            .toList();
    FutureReader reader = new FutureReader(ignoring, name -> true);
    reader.add(Map.of("t", "2023-01-05 11:00", "x", 2)::get, "line 2");
    reader.add(Map.of("t", "2023-01-05 10:00", "x", 1)::get, "line 3");
    assertEquals(
        "[[1.0], [2.0]]",
        of(
            reader.matchedTo(
                new TextRows(ignoring, "t,x,y", TextRows.withValues(starts)).learn().model()),
            ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "2023-02-27|2023-02-28>line 2>step 1 is at 2023-01-30",
        "2023-01-31|2023-02-01|2023-02-02>line 2>step 1 is at 2023-01-30",
        "2023-01-30|2023-01-31|2023-03-01>line 4>step 3 is at 2023-02-01",
        "2023-01-28|2023-01-30>line 2>does not fit",
        "2023-01-30|2023-01-31 12:00|2023-02-01>line 3>does not fit",
        "2023-01-30|2023-01-27>line 3>not later than the series' last, 2023-01-27",
        "2023-01-30|2023-01-30>line 3>comes twice",
        "2023-01-30|>line 3>is missing",
        "2023-01-30|soon>line 3>not a date"
      })
  void aStampThatDoesNotFitIsRefusedWithItsPlace(String stamps, String place, String cause) {
    String rows =
        Stream.of(stamps.split("\\|", -1))
            .map(stamp -> "a," + stamp + ",1,dry")
            .collect(Collectors.joining("|"));
    assertRefused(() -> read("store,t,x,sky", rows), place + " of the future inputs", cause);
  }
}
