package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.table.ListRows.assertOneWarning;
import static org.plr.knime.core.table.ListRows.assertRefused;
import static org.plr.knime.core.table.TextRows.days;
import static org.plr.knime.core.table.TextRows.withValues;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;

/** Text inputs, several group columns, separate columns, runs, and time in several columns. */
class TableShapesTest {
  private static final Settings DRIVEN =
      ListRows.SMALL.toBuilder()
          .inputs(List.of("weather"))
          .poles(new ChannelPoles(Poles.NONE, Poles.parse("0"), Poles.parse("0")))
          .build();
  private static final TableSettings WORDED =
      TableSettings.of(DRIVEN).withTextInputs(List.of("weather"));

  private static List<String> words(String cycle, int rows) {
    String[] words = cycle.split("\\|", -1);
    return withValues(IntStream.range(0, rows).mapToObj(at -> words[at % words.length]).toList());
  }

  @Test
  void aTextInputIsOneInputOfZeroOrOneForEachLevelButTheBase() throws IOException {
    List<String> lines = words("rain|dry|snow|dry|dry", 60);
    TextRows text = new TextRows(WORDED, "weather,y", lines);
    TableModel model = ListRows.loaded(ListRows.saved(text.learn().model()));
    List<String> inputs = List.of("weather=rain", "weather=snow");
    assertEquals(inputs, model.settings().model().inputs());
    assertEquals(List.of("weather"), model.settings().inputColumns());

    List<String> coded =
        lines.stream()
            .map(line -> line.replace("rain", "1,0").replace("snow", "0,1").replace("dry", "0,0"))
            .toList();
    TextRows numbers =
        new TextRows(
            TableSettings.of(DRIVEN.toBuilder().inputs(inputs).build()),
            "weather=rain,weather=snow,y",
            coded);
    numbers.learn();
    assertEquals(numbers.written, text.written);
  }

  @ParameterizedTest
  @CsvSource({
    "TRUE|true|False,false,true",
    "false,false,true",
    "TV|TV|None,None,TV",
    "||Easter,'',Easter",
    "b|a,a,b",
    "x,'',x"
  })
  void theBaseIsTheWordForNothingOrElseTheCommonest(String cycle, String base, String level) {
    TableModel model = new TextRows(WORDED, "weather,y", words(cycle, 30)).learn().model();
    assertEquals(
        List.of(new TextInput("weather", base, List.of(level))), model.settings().textInputs());
  }

  @Test
  void aNewLevelCountsAsTheBaseAndIsNamed() {
    TableModel model = new TextRows(WORDED, "weather,y", words("rain|dry|dry", 60)).learn().model();
    TextRows known = new TextRows(WORDED, "weather,y", words("rain|dry", 4));
    TextRows novel = new TextRows(WORDED, "weather,y", words("Rain|hail", 4));
    TableRun.resume(model, WORDED).run(known);
    assertOneWarning(
        TableRun.resume(model, WORDED).run(novel).warnings(),
        "does not know: 2, first at line 3 (\"hail\")");
    assertEquals(known.written, novel.written);
  }

  @Test
  void spellingsOfOneWordAreOneLevelAndALoneWordIsNamed() {
    List<String> lines = words("rain|dry|dry", 30);
    lines.addAll(List.of("Rain,1", "ＤＲＹ,2", "rian,3"));
    RunResult result = new TextRows(WORDED, "weather,y", lines).learn();
    assertEquals(
        List.of("weather=rain", "weather=rian"), result.model().settings().model().inputs());
    assertOneWarning(result.warnings(), "in one row only: \"rian\".");
  }

  @Test
  void tooManyLevelsAreRefused() {
    List<String> lines = withValues(IntStream.range(0, 40).mapToObj(at -> "w" + at).toList());
    assertRefused(
        () -> new TextRows(WORDED, "weather,y", lines).learn(),
        "\"weather\"",
        "line 26",
        "more than 24");
  }

  @Test
  void severalGroupColumnsComeBackInTheirTypes() throws IOException {
    TableSettings settings =
        TableSettings.of(ListRows.SMALL)
            .withGroups(
                List.of(
                    new GroupColumn("store", Column.Type.INTEGER, true),
                    GroupColumn.of("product"),
                    GroupColumn.of("size")));
    List<String> lines = words("7,a | b,c|7,a,b | c|8,\\,".replace(" | ", " ! "), 30);
    lines.replaceAll(line -> line.replace('!', '|'));
    TableModel model =
        ListRows.loaded(
            ListRows.saved(new TextRows(settings, "store,product,size,y", lines).learn().model()));
    assertEquals(settings, model.settings());
    assertEquals(
        List.of(
            List.of(7L, "a | b", "c"), List.of(7L, "a", "b | c"), Arrays.asList(8L, "\\", null)),
        ListRows.read(model.diagnostics()).stream().map(row -> row.subList(0, 3)).toList());
    TableSettings swapped =
        settings.withGroups(Stream.of("product", "store", "size").map(GroupColumn::of).toList());
    assertRefused(() -> TableRun.resume(model, swapped), "in that order");
  }

  @Test
  void separateColumnsEachGetWhatTheyWouldAlone() {
    List<String> lines =
        TextRows.shuffled(
            withValues(IntStream.range(0, 50).mapToObj(at -> at + "," + Math.sin(at)).toList()));
    TableSettings separate = TextRows.timed().withSeparateColumns(List.of("a", "b"));
    TextRows both = new TextRows(separate, "t,a,b", lines);
    RunResult result = both.learn();
    TextRows first = new TextRows(TextRows.timed(), "t,y,b", lines);
    TextRows second = new TextRows(TextRows.timed(), "t,a,y", lines);
    first.learn();
    second.learn();
    for (int row = 0; row < lines.size(); row++) {
      assertEquals(
          Stream.concat(first.written.get(row).stream(), second.written.get(row).stream()).toList(),
          both.written.get(row));
    }
    assertEquals(50, result.rows());
    assertEquals(List.of("a", "b"), ListRows.column(result.model().diagnostics(), "series"));
    assertTrue(
        ListRows.names(separate.appended(List.of()))
            .containsAll(List.of("a_predicted", "b_warm_up")));
  }

  @Test
  void eachRunStartsAnExperimentAndResumesAnywhereAsInOneTable() throws IOException {
    TableSettings settings = TextRows.timed().withExperiment(Optional.of("run"));
    List<String> lines =
        withValues(IntStream.range(0, 90).mapToObj(at -> "r" + at / 30 + "," + at % 30).toList());
    TextRows whole = new TextRows(settings, "run,t,y", lines);
    byte[] expected = ListRows.saved(whole.learn().model());
    SeriesModel alone = new SeriesModel(ListRows.SMALL);
    for (int row = 0; row < lines.size(); row++) {
      if (row % 30 == 0) {
        alone.startExperiment();
      }
      double predicted = alone.next(whole.value(row, 0)).predicted(0);
      assertEquals(Double.isNaN(predicted) ? null : predicted, whole.written.get(row).get(0));
    }
    for (int split : new int[] {1, 29, 30, 31, 75}) {
      TableModel first =
          ListRows.loaded(
              ListRows.saved(
                  new TextRows(settings, "run,t,y", lines.subList(0, split)).learn().model()));
      RunResult rest =
          TableRun.resume(first, settings)
              .run(new TextRows(settings, "run,t,y", lines.subList(split, 90)));
      assertArrayEquals(expected, ListRows.saved(rest.model()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "Date,Time>2023-03-01,22:00:00|2023-03-01,23:00:00>2023-03-02 00:00:00",
        "Time,Date>22:00,13.03.2023|23:00,13.03.2023>14.03.2023 00:00",
        "Date,Time>13/03/2004,22.00.00|13/03/2004,23.00.00>14/03/2004 00:00:00",
        "Date,Time>20230301,2300|20230301,2330>2023-03-02 00:00",
        "Date,Time>2023-03-01 00:00:00,1899-12-30 10:00|2023-03-01 00:00:00,1899-12-30 11:00>2023-03-01 12:00",
        "Date,Period>2023-03-01,10:00-11:00|2023-03-01,11:00-12:00>2023-03-01 12:00",
        "dteday,hr>2023-03-01,23|2023-03-01,24>2023-03-02 01:00",
        "year,month>2020,11|2020,12>2021-01",
        "Month,Year>Nov,2020.0|December,2020.0>2021-01",
        "year,quarter>2020,3|2020,4>2021-Q1",
        "year,period>2020,Q3|2020,Q4>2021-Q1",
        "year,week_of_year>2020,52|2020,53>2021-W01",
        "year,day>2020,365|2020,366>2021-01-01",
        "a,b,c,d>2020,2,29,22|2020,2,29,23>2020-03-01 00:00"
      })
  void severalColumnsMakeUpAStamp(String header, String rows, String next) {
    TableSettings settings = TextRows.timed(header.split(","));
    TableModel model =
        new TextRows(settings, header + ",y", withValues(List.of(rows.split("\\|"))))
            .learn()
            .model();
    assertEquals(
        List.of(next),
        ListRows.column(model.forecast(1, new FutureInputs()), header.replace(',', '_')));
  }

  @Test
  void columnsThatMakeNoStampAreRefused() {
    assertRefused(
        () -> new TextRows(TextRows.timed("year", "n"), "year,n,y", List.of("2020,1,0")).learn(),
        "\"year\", \"n\"",
        "names say");
    assertRefused(
        () ->
            new TextRows(
                    TextRows.timed("year", "month"),
                    "year,month,y",
                    List.of("2020,12,0", "2020,13,0"))
                .learn(),
        "2020-13",
        "line 3");
  }

  @Test
  void onlyDatesAndTimesReadAsTime() {
    assertTrue(TimeSettings.readsAsTime(List.of("01/02/2020", "", "01/13/2020")));
    assertTrue(
        TimeSettings.readsAsTime(
            days(50).stream().map(day -> day.toString().replace("-", "")).toList()));
    for (List<String> other :
        List.of(List.of("1", "2"), List.of("2020-01", "SKU-7"), List.of("May"), List.of(""))) {
      assertFalse(TimeSettings.readsAsTime(other), other.toString());
    }
  }

  @Test
  void aWordingNamesTheSettingsOfAMessage() {
    Wording dialog = name -> "\"" + name.toUpperCase(Locale.ROOT) + "\" ($)";
    assertEquals(
        "Set \"GAPS\" ($) for \"gaps\".", dialog.reword("Set the option \"gaps\" for \"gaps\"."));
    TableSettings kept =
        TextRows.timed().withTime(Optional.of(TimeSettings.of(new Column("t", Column.Type.TEXT))));
    RunResult result =
        TableRun.learn(kept)
            .wording(dialog)
            .run(new TextRows(kept, "t,y", withValues(List.of(1, 2, 3, 9))));
    assertOneWarning(result.warnings(), "set \"GAPS\" ($) to auto");
  }
}
