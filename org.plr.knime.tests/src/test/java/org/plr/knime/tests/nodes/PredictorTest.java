package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.plr.knime.tests.harness.Texts.assertContains;
import static org.plr.knime.tests.harness.Texts.names;
import static org.plr.knime.tests.nodes.Bench.ASSESSMENT;
import static org.plr.knime.tests.nodes.Bench.executeAsConfigured;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.IntCell;
import org.knime.core.node.property.hilite.HiLiteHandler;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Scorer;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.nodes.port.ModelPortObject;
import org.plr.knime.nodes.predictor.PredictorNodeFactory;
import org.plr.knime.tests.harness.TableContent;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** SRDF Predictor. */
class PredictorTest {
  @AutoClose private final Bench bench = new Bench();

  PredictorTest() throws IOException {}

  @Test
  void forecastsAsTheLibraryDoes() throws Exception {
    TestNode identifier = bench.identifier(Series.single(0, 200));
    TestNode node = executeAsConfigured(bench.predictor(identifier).set("horizon", 5));

    SeriesModel model = identifier.output(2, ModelPortObject.class).model().series("");
    assertArrayEquals(
        model.forecast(5, List.of()).get(0).steps().stream().mapToDouble(Estimate::value).toArray(),
        node.table(1).doubles("forecast"));
  }

  @Test
  void addsFurtherLevelsAfterTheModelsOwn() throws Exception {
    TestNode node =
        bench.predictor(bench.identifier(Series.single(0, 200))).set("levels", "50, 99");

    TableContent table = executeAsConfigured(node).table(1);

    assertEquals(
        List.of("lower", "upper", "lower_50", "upper_50", "lower_99", "upper_99"),
        table.names().subList(3, 9));
    double[] bounds =
        Stream.of("lower_99", "lower", "lower_50", "upper_50", "upper", "upper_99")
            .mapToDouble(name -> table.doubles(name)[0])
            .toArray();
    assertArrayEquals(Arrays.stream(bounds).sorted().distinct().toArray(), bounds);
  }

  @Test
  void backtestsOnRequest() throws Exception {
    TestNode node =
        bench.predictor(bench.identifier(Series.single(0, 500)), ASSESSMENT).set("horizon", 5);

    TableContent backtest = executeAsConfigured(node).table(2);

    assertEquals(List.of("1", "2", "3", "4", "5"), backtest.strings("step"));
    // The noise, whose variance is 1, is all that cannot be known one row ahead.
    assertEquals(1, backtest.doubles("rmse")[0], 0.25);
  }

  @Test
  void followsFutureInputsAsFarAsTheyGo() throws Exception {
    TestNode identifier = bench.identifier(Series.driven(400)).set("inputs", names("u"));
    TestNode future = bench.source(new TestTable().doubles("u", 0.5, -0.25, 0));
    TestNode node = executeAsConfigured(bench.predictor(identifier).input(2, future, 1));

    double[] forecast = node.table(1).doubles("forecast");
    assertArrayEquals(
        new double[] {1, -0.5}, Arrays.copyOfRange(forecast, 1, forecast.length), 0.05);
    assertEquals("", node.message());

    node.set("horizonFromInputs", false).set("horizon", 6).execute();
    assertEquals(6, node.table(1).rows().size());
    assertContains("input", node.message());
  }

  @Test
  void givesEachGroupItsOwnFutureInputs() throws Exception {
    TestTable past =
        Series.driven(600).column("line", IntCell.TYPE, 600, row -> new IntCell(row / 300));
    TestNode identifier =
        bench.identifier(past).set("inputs", names("u")).set("rows/groupColumn", "line");
    TestTable future =
        new TestTable()
            .doubles("u", 0.5, -0.5, 0, 0)
            .column("line", IntCell.TYPE, 4, row -> new IntCell(row % 2));

    TableContent table =
        bench.predictor(identifier).input(2, bench.source(future), 1).execute().table(1);

    assertEquals(List.of("0", "0", "1", "1"), table.strings("line"));
    assertEquals(1, table.doubles("forecast")[1], 0.05);
    assertEquals(-1, table.doubles("forecast")[3], 0.05);
  }

  @Test
  void scoresATableThatHoldsTheModelledColumn() throws Exception {
    TestNode identifier = bench.identifier(Series.single(0, 300));
    double[] later = Arrays.copyOfRange(Series.autoregression(340, 1), 300, 340);
    later[30] += 20;
    TestNode rows = bench.source(new TestTable().doubles("y", later));

    TestNode node = executeAsConfigured(bench.predictor(identifier).input(2, rows, 1));

    Scorer scorer = identifier.output(2, ModelPortObject.class).model().series("").scorer();
    assertArrayEquals(
        Arrays.stream(later).map(value -> scorer.next(value).predicted(0)).toArray(),
        node.table(1).doubles("y_predicted"));
    assertEquals(30, node.table(1).strings("y_anomaly").indexOf("true"));
    assertEquals(rows.table(1).keys(), node.table(1).keys());
  }

  @Test
  void onlyScoredRowsShareTheInputsHiliting() throws Exception {
    TestNode rows = bench.source(Series.single(50, 60));
    TestNode node =
        bench.predictor(bench.identifier(Series.single(0, 50))).input(2, rows, 1).execute();
    HiLiteHandler input = rows.container().getOutPort(1).getHiLiteHandler();
    assertSame(input, node.container().getOutPort(1).getHiLiteHandler());

    node.set("task", "FORECAST").execute();

    assertNotSame(input, node.container().getOutPort(1).getHiLiteHandler());
    assertContains("does not use the table", node.message());
  }

  @Test
  void scoresAnEmptyTable() throws Exception {
    TestNode node = bench.predictor(bench.identifier(Series.single(0, 50)));

    executeAsConfigured(node.input(2, bench.source(Series.single(0, 0)), 1));

    assertEquals(List.of(), node.table(1).cells("y_score"));
  }

  @Test
  void saysWhatIsMissing() throws Exception {
    TestNode driven = bench.identifier(Series.driven(50)).set("inputs", names("u"));
    TestNode other = bench.source(new TestTable().doubles("v", 1));

    assertContains("Connect a model", bench.workflow.add(new PredictorNodeFactory()).failure());
    assertContains("rows to score", bench.predictor(driven).set("task", "SCORE").failure());
    assertContains("no column \"u\"", bench.predictor(driven).input(2, other, 1).failure());
    assertContains("forecast steps", bench.predictor(driven).set("horizon", 1_000_000).failure());
    TestNode empty = bench.source(new TestTable().doubles("u"));
    assertContains("no rows", bench.predictor(driven).input(2, empty, 1).failure());
  }
}
