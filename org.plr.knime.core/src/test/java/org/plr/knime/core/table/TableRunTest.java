package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.model.Prediction;
import org.plr.knime.core.model.Scorer;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.ListRows.Row;
import org.plr.knime.core.table.internal.series.ModelBudget;

/** Learning, resuming and scoring, with and without groups. */
class TableRunTest {
  private static final TableSettings PLAIN = TableSettings.of(ListRows.SMALL);
  private static final TableSettings GROUPED = ListRows.grouped(ListRows.SMALL);

  /** Rows without end, of which nothing is kept. */
  private static class Endless implements Rows<Long, IOException> {
    long read;
    long written;

    @Override
    public Long next() {
      return read++;
    }

    @Override
    public double value(Long row, int index) {
      return Math.sin(row);
    }

    @Override
    public String place(Long row) {
      return "row " + row;
    }

    @Override
    public void write(Long row, Cells appended) {
      written++;
    }
  }

  private static List<Object> cells(Prediction prediction) {
    return Stream.<Object>of(
            prediction.predicted(0),
            prediction.innovation(0),
            prediction.lower(0),
            prediction.upper(0),
            prediction.score(0),
            prediction.anomaly(0),
            prediction.warmUp())
        .map(cell -> cell instanceof Double number && !Double.isFinite(number) ? null : cell)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"1,true", "1,false", "3,true", "3,false"})
  void eachGroupGetsWhatItsOwnModelGivesInInputOrder(int threads, boolean interleaved) {
    // More rows than all batches in flight hold, so that batches are reused.
    List<Row> rows = ListRows.simulated(70, 1000, 1, interleaved);
    ListRows table = new ListRows(rows);
    RunResult result = TableRun.learn(GROUPED).threads(threads).run(table);

    Map<String, SeriesModel> alone = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      SeriesModel model =
          alone.computeIfAbsent(rows.get(i).group(), group -> new SeriesModel(ListRows.SMALL));
      assertEquals(cells(model.next(rows.get(i).values())), table.written.get(i));
    }
    assertEquals(rows, table.writtenRows);
    assertEquals(List.copyOf(alone.keySet()), result.model().groups());
    assertEquals(70_000, result.rows());
    assertEquals(
        table.written.stream().filter(row -> (Boolean) row.get(5)).count(), result.anomalies());
  }

  @Test
  void resumingEqualsOneTableAndLeavesTheStoredModelAlone() throws IOException {
    TableSettings settings =
        new TableSettings(
            ListRows.AUTOMATIC, Optional.of("shop"), ListRows.timed(Column.Type.TEXT).time());
    List<Row> rows = ListRows.simulated(3, 120, 1, false);
    ListRows whole = new ListRows(rows);
    RunResult expected = TableRun.learn(settings).run(whole);
    TableModel stored = TableRun.learn(settings).run(new ListRows(rows.subList(0, 170))).model();
    byte[] before = ListRows.saved(stored);

    for (TableModel start : List.of(stored, ListRows.loaded(before))) {
      ListRows rest = new ListRows(rows.subList(170, 360));
      RunResult resumed = TableRun.resume(start, settings).run(rest);
      assertEquals(whole.written.subList(170, 360), rest.written);
      assertEquals(expected.warnings(), resumed.warnings());
      assertEquals(expected.model().diagnosticValues(), resumed.model().diagnosticValues());
      assertArrayEquals(ListRows.saved(expected.model()), ListRows.saved(resumed.model()));
      assertArrayEquals(before, ListRows.saved(start));
    }
  }

  @Test
  void conflictingSettingsAreRefusedByName() {
    TableModel model = TableRun.learn(PLAIN).run(new ListRows(ListRows.values(1, 2))).model();
    TableSettings other = TableSettings.of(ListRows.SMALL.toBuilder().forgetting(0.9).build());
    ListRows.assertRefused(
        () -> TableRun.resume(model, other), "forgetting factor", "automatic", "0.9");
    ListRows.assertRefused(() -> TableRun.score(model, GROUPED), "no groups");
    TableSettings renamed = TableSettings.of(Settings.forColumns(List.of("z")).build());
    ListRows.assertRefused(() -> TableRun.resume(model, renamed), "columns", "\"y\"", "\"z\"");
  }

  @Test
  void scoringLearnsNothingAndLeavesUnknownGroupsEmpty() throws IOException {
    List<Row> rows = ListRows.simulated(2, 100, 1, false);
    TableModel model = TableRun.learn(GROUPED).run(new ListRows(rows.subList(0, 80))).model();
    byte[] before = ListRows.saved(model);
    ListRows rest = new ListRows(rows.subList(80, 200));
    RunResult result = TableRun.score(model, GROUPED).run(rest);

    Scorer scorer = model.series("g0").scorer();
    for (int i = 0; i < 120; i++) {
      assertEquals(
          i < 20 ? cells(scorer.next(rows.get(80 + i).values())) : Collections.nCopies(7, null),
          rest.written.get(i));
    }
    ListRows.assertOneWarning(
        result.warnings(), "does not know: 100, first at line 101 (group \"g1\")");
    assertArrayEquals(before, ListRows.saved(result.model()));
  }

  @Test
  void rowsWithoutAGroupFormOneOfTheirOwn() {
    List<Row> rows = new ArrayList<>(ListRows.simulated(1, 5, 1, false));
    rows.addAll(ListRows.values(1, 2));
    RunResult result = TableRun.learn(GROUPED).run(new ListRows(rows));
    ListRows.assertOneWarning(result.warnings(), "missing group: 2, first at line 1");
    assertEquals(Arrays.asList("g0", null), ListRows.column(result.model().diagnostics(), "shop"));
  }

  @Test
  void missingAndInfiniteValuesAreCountedAndLeaveAbsentCells() {
    ListRows table =
        new ListRows(ListRows.values(Double.NaN, 1, 2, Double.POSITIVE_INFINITY, Double.NaN, 3));
    List<String> warnings = TableRun.learn(PLAIN).run(table).warnings();
    ListRows.assertOneWarning(warnings, "Missing values: 2, first at line 1 in column \"y\"");
    ListRows.assertOneWarning(warnings, "Infinite values: 1, at line 4");
    assertNull(table.written.get(0).get(0));
    assertTrue(table.written.get(3).get(0) instanceof Double);
    assertNull(table.written.get(3).get(1));
  }

  @Test
  void theWarningsOfManyGroupsBecomeOneLine() {
    List<String> warnings =
        TableRun.learn(GROUPED).run(new ListRows(ListRows.simulated(30, 3, 1, true))).warnings();
    ListRows.assertOneWarning(warnings, "In 30 of 30 groups, first in group \"g0\": ");
  }

  @Test
  void aTableWithoutRowsOrValuesIsRefused() {
    ListRows.assertRefused(() -> TableRun.learn(PLAIN).run(new ListRows(List.of())), "no rows");
    ListRows.assertRefused(
        () -> TableRun.learn(PLAIN).run(new ListRows(ListRows.values(Double.NaN))),
        "\"y\" has no values");
    TableSettings withInput =
        TableSettings.of(Settings.forColumns(List.of("y")).inputs(List.of("x")).build());
    ListRows rows = new ListRows(List.of(new Row(1, "", null, new double[] {1, Double.NaN})));
    ListRows.assertRefused(() -> TableRun.learn(withInput).run(rows), "\"x\" has no values");
  }

  @Test
  void anEmptyBatchLeavesAStoredModelAsItWas() throws IOException {
    TableSettings timed = ListRows.timed(Column.Type.TEXT);
    TableModel model =
        TableRun.learn(timed).run(new ListRows(ListRows.simulated(1, 50, 1, false))).model();
    for (TableRun run : List.of(TableRun.resume(model, timed), TableRun.score(model, timed))) {
      RunResult result = run.run(new ListRows(List.of()));
      ListRows.assertOneWarning(result.warnings(), "no rows");
      assertArrayEquals(ListRows.saved(model), ListRows.saved(result.model()));
    }
  }

  @Test
  void appendedNamesNeverCollide() {
    List<String> names =
        ListRows.names(PLAIN.appended(List.of("y", "y_score", "warm_up", "warm_up (#1)")));
    assertEquals(
        List.of(
            "y_predicted",
            "y_innovation",
            "y_lower",
            "y_upper",
            "y_score (#1)",
            "y_anomaly",
            "warm_up (#2)",
            "y_alarm",
            "y_alarm_kind"),
        names);
  }

  @Test
  void readingStaysABoundedDistanceAheadAndCanBeCancelled() {
    IOException cancelled = new IOException("cancelled");
    Endless rows =
        new Endless() {
          @Override
          public void progress(long rowsWritten) throws IOException {
            assertEquals(written, rowsWritten);
            assertTrue(read - written <= 4096, "ahead by " + (read - written));
            if (rowsWritten > 50_000) {
              throw cancelled;
            }
          }
        };
    assertSame(cancelled, assertThrows(IOException.class, () -> TableRun.learn(PLAIN).run(rows)));
  }

  @Test
  void aGroupForEveryRowIsRefused() {
    Endless rows =
        new Endless() {
          @Override
          public String group(Long row) {
            return row.toString();
          }
        };
    ListRows.assertRefused(
        () -> TableRun.learn(ListRows.grouped(ListRows.SMALL)).run(rows),
        "groups",
        "check the group column");
  }

  @Test
  void longGroupsAreRefusedBeforeMemoryRunsOut() {
    Settings large =
        ListRows.SMALL.toBuilder()
            .engine(Engine.DENSE)
            .poles(new ChannelPoles(Poles.parse("0x600"), Poles.NONE, Poles.NONE))
            .build();
    ModelBudget budget = new ModelBudget(large);
    ListRows.assertRefused(
        () -> {
          for (int group = 0; group < Limit.GROUPS.maximum(); group++) {
            if (budget.open("g" + group)) {
              budget.holdFilters();
            }
          }
        },
        "groups",
        "memory");
  }

  @Test
  void theTraceIsBoundedAndKeepsSpikes() {
    Random random = new Random(2);
    double[] values = random.doubles(50_000).toArray();
    values[12_345] = 80;
    values[40_001] = -60;
    Trace trace = TableRun.learn(PLAIN).run(new ListRows(ListRows.values(values))).traces().get(0);

    assertEquals(50_000, trace.rows());
    assertTrue(trace.points().size() > 4096 && trace.points().size() <= 3 * 4096 + 256);
    assertEquals(50_000 - 255, trace.points().get(trace.points().size() - 256).row());
    long before = 0;
    for (Trace.Point point : trace.points()) {
      assertTrue(point.row() > before);
      assertEquals(values[(int) point.row() - 1], point.value());
      before = point.row();
    }
    List<Double> flagged =
        trace.points().stream().filter(Trace.Point::anomaly).map(Trace.Point::position).toList();
    assertTrue(flagged.containsAll(List.of(12_346.0, 40_002.0)), flagged.toString());
  }

  @Test
  void tracesCoverTheFirstGroupsOnTheirTimeAxis() {
    TableSettings settings =
        new TableSettings(
            ListRows.SMALL, Optional.of("shop"), ListRows.timed(Column.Type.TEXT).time());
    RunResult result =
        TableRun.learn(settings).run(new ListRows(ListRows.simulated(30, 9, 1, true)));
    assertEquals(24, result.traces().size());
    Trace trace = result.traces().get(1);
    double tenth = Instant.parse("2020-01-10T00:00:00Z").toEpochMilli();
    assertEquals(
        List.of("g1", Trace.Axis.CALENDAR, 9),
        List.of(trace.group(), trace.axis(), trace.points().size()));
    assertEquals(tenth - 86_400_000, trace.points().get(8).position());
    assertEquals(tenth, result.model().futurePositions("g1", 1)[0]);
  }
}
