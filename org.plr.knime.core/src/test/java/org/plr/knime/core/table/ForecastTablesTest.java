package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.plot.Pages;
import org.plr.knime.core.table.ListRows.Row;

/** The forecast and backtest tables of a daily series with a week and a year. */
class ForecastTablesTest {
  private static final FutureInputs NONE = new FutureInputs();
  private static final TableModel MODEL = learn();

  private static TableModel learn() {
    Random random = new Random(1);
    List<Row> rows =
        IntStream.range(0, 800)
            .mapToObj(
                day -> {
                  double mean = 40 + 10 * Math.sin(2 * Math.PI * day / 365.2425) + day % 7;
                  String date = LocalDate.of(2020, 1, 1).plusDays(day).toString();
                  return new Row(day + 1, "", date, new double[] {mean + random.nextGaussian()});
                })
            .toList();
    TableSettings settings =
        new TableSettings(
            ListRows.AUTOMATIC, Optional.empty(), ListRows.timed(Column.Type.TEXT).time());
    return TableRun.learn(settings).run(new ListRows(rows)).model();
  }

  @Test
  void theTimeColumnGivesTheSeasons() {
    assertEquals("a week (7 rows) and a year (365.24 rows)", MODEL.seasonNames("", "y"));
  }

  @Test
  void theTableTheSeriesAndAStoredModelAgree() throws IOException {
    List<Object> values = ListRows.column(MODEL.forecast(30, NONE), "forecast");
    assertEquals(
        values,
        MODEL.series("").forecast(30, List.of()).get(0).steps().stream()
            .map(Estimate::value)
            .toList());
    TableModel stored = ListRows.loaded(ListRows.saved(MODEL));
    assertEquals(values, ListRows.column(stored.forecast(30, NONE), "forecast"));
  }

  @Test
  void totalsComeLastAndAddTheForecastsUp() {
    Table table = MODEL.forecast(10, NONE, List.of(0.8), true);
    assertEquals(
        List.of("upper_80", "total", "total_lower", "total_upper"),
        ListRows.names(table.columns()).subList(7, 11));
    double sum = 0;
    for (List<Object> row : ListRows.read(table)) {
      sum += (Double) row.get(3);
      assertEquals(sum, (Double) row.get(8), 1e-9);
      assertTrue((Double) row.get(9) < sum && sum < (Double) row.get(10));
    }
  }

  @Test
  void aShortSeriesLearnsFromTheOthersOnlyOnRequestAndAlsoWhenStored() throws IOException {
    Random random = new Random(2);
    List<Row> rows = new ArrayList<>();
    for (String item : List.of("a", "b", "c", "new")) {
      for (int month = item.equals("new") ? 32 : 0; month < 36; month++) {
        double units = (month % 12 == 2 ? 200 : 100) + random.nextGaussian();
        String date = LocalDate.of(2020, 1, 1).plusMonths(month).toString();
        rows.add(new Row(rows.size() + 1, item, date, new double[] {units}));
      }
    }
    TableSettings settings =
        new TableSettings(
            ListRows.AUTOMATIC, Optional.of("item"), ListRows.timed(Column.Type.TEXT).time());
    TableModel alone = TableRun.learn(settings).run(new ListRows(rows)).model();
    TableModel sharing =
        alone.withSettings(ListRows.AUTOMATIC.toBuilder().learnAcross(true).build());
    List<Object> borrowed = ListRows.column(sharing.forecast(3, NONE), "forecast");
    assertEquals(200, (Double) borrowed.get(11), 15);
    assertEquals(100, (Double) ListRows.column(alone.forecast(3, NONE), "forecast").get(11), 3);
    TableModel stored = ListRows.loaded(ListRows.saved(sharing));
    assertEquals(borrowed, ListRows.column(stored.forecast(3, NONE), "forecast"));
  }

  @Test
  void furtherLevelsFollowTheUsualColumnsAndNest() {
    Table table = MODEL.forecast(10, NONE, List.of(0.8, 0.995, 0.8));
    assertEquals(
        List.of(
            "step",
            "when",
            "column",
            "forecast",
            "lower",
            "upper",
            "lower_80",
            "upper_80",
            "lower_99.5",
            "upper_99.5"),
        ListRows.names(table.columns()));
    for (List<Object> row : ListRows.read(table)) {
      List<Double> ascending =
          IntStream.of(8, 4, 6, 3, 7, 5, 9).mapToObj(i -> (Double) row.get(i)).toList();
      assertEquals(ascending.stream().distinct().sorted().toList(), ascending);
    }
  }

  @Test
  void aLevelInPercentIsRefused() {
    ListRows.assertRefused(() -> MODEL.forecast(1, NONE, List.of(80.0)), "level", "80", "0.8");
  }

  @Test
  void theBacktestHasARowForEachStepAndBeatsBothNaiveForecasts() {
    Table table = MODEL.backtest(14);
    assertEquals(
        List.of(
            "step",
            "column",
            "origins",
            "mae",
            "rmse",
            "coverage",
            "naive_mae",
            "seasonal_naive_mae"),
        ListRows.names(table.columns()));
    List<List<Object>> rows = ListRows.read(table);
    assertEquals(14, rows.size());
    List<Object> last = rows.get(13);
    assertTrue(
        (Double) last.get(3) < Math.min((Double) last.get(6), (Double) last.get(7)),
        last.toString());
  }

  @Test
  void anEmptyBacktestSaysWhy() {
    TableSettings settings =
        new TableSettings(ListRows.AUTOMATIC, Optional.empty(), Optional.empty());
    Table table =
        TableRun.learn(settings).run(new ListRows(ListRows.values(1, 3, 2))).model().backtest(2);
    assertEquals(List.of(), ListRows.read(table));
    ListRows.assertOneWarning(table.warnings(), "at least 6 kept rows");
  }

  @Test
  void theForecastPageHasTheBacktestAndTheParts() {
    String page = Pages.forecast(MODEL, 14, NONE);
    assertTrue(page.contains("Up to 14 rows ahead the mean error was"));
    assertTrue(page.contains("Season of a year (365.24 rows)"));
  }
}
