package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.model.Diagnostics;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.ListRows.Row;

/** The tables of a model and of a basis. */
class ResultTablesTest {
  private static final Settings JOINT =
      Settings.forColumns(List.of("a", "b"))
          .inputs(List.of("x"))
          .poles(new ChannelPoles(Poles.parse("0.5"), Poles.parse("0.3+0.4i"), Poles.parse("0x2")))
          .build();

  private static final RunResult ON_ONE_THREAD = learn(5, 1);
  private static final RunResult ON_THREE_THREADS = learn(5, 3);

  private static RunResult learn(int groups, int threads) {
    TableSettings settings =
        new TableSettings(JOINT, Optional.of("shop"), ListRows.timed(Column.Type.TEXT).time());
    return TableRun.learn(settings)
        .threads(threads)
        .snapshots(40, 2)
        .run(new ListRows(ListRows.simulated(groups, 100, 3, true), 2));
  }

  private static Table table(Output output, RunResult result) {
    TableModel model = result.model();
    return switch (output) {
      case IMPULSE_RESPONSE -> model.impulseResponse(5);
      case STEP_RESPONSE -> model.stepResponse(5);
      case FREQUENCY_RESPONSE -> model.frequencyResponse(4);
      case FORECAST -> model.forecast(3, new FutureInputs());
      case BACKTEST -> model.backtest(3);
      case COEFFICIENTS -> model.coefficients();
      case COMPONENTS -> model.components();
      case DIAGNOSTICS -> model.diagnostics();
      case EVENTS -> result.eventTable();
      case RESPONSE_SNAPSHOTS -> result.snapshotTable();
      case RESPONSE_SUMMARY -> model.responseSummary();
      case REDUCED_MODEL -> model.reducedModel();
      case CURVES -> model.curves();
      case STRUCTURES -> model.structures();
      case FIT -> throw new IllegalArgumentException("Only a simulation has a fit.");
    };
  }

  @ParameterizedTest
  @CsvSource({
    "IMPULSE_RESPONSE,36",
    "STEP_RESPONSE,36",
    "FREQUENCY_RESPONSE,24",
    "FORECAST,6",
    "COEFFICIENTS,16",
    "COMPONENTS,2",
    "DIAGNOSTICS,2",
    "RESPONSE_SUMMARY,6",
    "RESPONSE_SNAPSHOTS,36"
  })
  void rowsFitTheirColumnsAndDoNotDependOnThreads(Output output, int rowsPerGroup) {
    List<List<Object>> rows = ListRows.read(table(output, ON_THREE_THREADS));
    assertEquals(5 * rowsPerGroup, rows.size());
    assertEquals("g4", rows.get(rows.size() - 1).get(0));
    assertEquals(ListRows.read(table(output, ON_ONE_THREAD)), rows);
  }

  @Test
  void theGroupColumnComesOnlyWithGroupsAndNeverCollides() {
    List<String> fixed = List.of("source", "target", "lag", "response", "lower", "upper");
    assertEquals(fixed, ListRows.names(Output.IMPULSE_RESPONSE.columns(TableSettings.of(JOINT))));
    TableSettings clashing =
        new TableSettings(
            JOINT,
            Optional.of("column"),
            Optional.of(TimeSettings.of(new Column("step", Column.Type.DATE))));
    assertEquals(
        List.of("column (#1)", "step", "step (#1)", "column", "forecast", "lower", "upper"),
        ListRows.names(Output.FORECAST.columns(clashing)));
  }

  @Test
  void theResponseIsTheModelsOwn() {
    TableModel model = learn(1, 1).model();
    List<Double> expected =
        model.series("g0").impulseResponses(4).stream()
            .flatMap(response -> response.lags().stream())
            .map(Estimate::value)
            .toList();
    assertEquals(expected, ListRows.column(model.impulseResponse(4), "response"));
  }

  @Test
  void eachGroupIsForecastWithItsOwnInputsAndAbsentOnesAreReported() {
    TableModel model = learn(3, 2).model();
    FutureInputs inputs = new FutureInputs();
    inputs.add("g1", 50);
    inputs.add("elsewhere", 1);
    Table forecast = model.forecast(1, inputs);
    double expected =
        model.series("g1").forecast(1, List.of(new double[] {50})).get(0).steps().get(0).value();
    assertEquals(
        List.of("g1", 1L, "2020-04-10", "a", expected),
        ListRows.read(forecast).get(2).subList(0, 5));
    ListRows.assertOneWarning(
        forecast.warnings(), "absent or incomplete in 2 groups, first in group \"g0\"");
    ListRows.assertOneWarning(forecast.warnings(), "no model in group \"elsewhere\"");
    inputs.add("g0", 0);
    inputs.add("g2", 0);
    assertEquals(1, model.forecast(1, inputs).warnings().size());
  }

  @Test
  void anExplodingModelGivesShorterTablesAndAWarning() {
    Settings raw =
        Settings.forColumns(List.of("y"))
            .raw(true)
            .poles(new ChannelPoles(Poles.NONE, Poles.parse("0"), Poles.NONE))
            .build();
    double[] doubling = IntStream.range(0, 30).mapToDouble(i -> Math.pow(2, i)).toArray();
    TableModel model =
        TableRun.learn(TableSettings.of(raw)).run(new ListRows(ListRows.values(doubling))).model();
    for (Table table :
        List.of(model.forecast(5000, new FutureInputs()), model.impulseResponse(5000))) {
      assertTrue(ListRows.read(table).size() < 5000);
      ListRows.assertOneWarning(table.warnings(), "unstable");
    }
  }

  @Test
  void sizesPastTheLimitsAreRefusedAtOnce() {
    TableModel model = learn(1, 1).model();
    ListRows.assertRefused(() -> model.impulseResponse(Integer.MAX_VALUE), "lags");
    ListRows.assertRefused(() -> model.forecast(-1, new FutureInputs()), "forecast steps");
    ListRows.assertRefused(() -> model.frequencyResponse(0), "frequencies");
    ListRows.assertRefused(() -> model.series("nowhere"), "\"nowhere\"");
  }

  @Test
  void snapshotsThinOutAndEachEqualsTheModelOfItsMoment() {
    List<Row> rows = ListRows.simulated(1, 1000, 1, false);
    TableRun run = TableRun.learn(ListRows.timed(Column.Type.TEXT)).snapshots(5, 3);
    List<Snapshot> snapshots = run.run(new ListRows(rows)).snapshots("");
    assertEquals(
        LongStream.rangeClosed(1, 50).map(i -> 20 * i).boxed().toList(),
        snapshots.stream().map(Snapshot::row).toList());
    TableModel early = run.run(new ListRows(rows.subList(0, 200))).model();
    assertEquals(
        new Snapshot(200, Optional.of(rows.get(199).time()), early.series("").impulseResponses(3)),
        snapshots.get(9));
  }

  @Test
  void namedDiagnosticsPoolTheGroups() {
    TableModel model = learn(2, 2).model();
    Diagnostics first = model.series("g0").diagnostics().get(1);
    Diagnostics second = model.series("g1").diagnostics().get(1);
    Map<String, Object> values = model.diagnosticValues();
    assertEquals(200L, values.get("rows"));
    assertEquals(first.scoredRows() + second.scoredRows(), values.get("b_scored_rows"));
    assertEquals(
        Math.hypot(first.rmse().orElseThrow(), second.rmse().orElseThrow()) / Math.sqrt(2),
        (Double) values.get("b_rmse"),
        1e-12);

    TableModel single =
        TableRun.learn(TableSettings.of(ListRows.SMALL))
            .run(new ListRows(ListRows.simulated(1, 100, 1, false)))
            .model();
    assertEquals(
        ListRows.column(single.diagnostics(), "rmse").get(0),
        single.diagnosticValues().get("rmse"));
  }

  @Test
  void coefficientsReadBackFromTheirTable() {
    TableModel model = learn(2, 1).model();
    List<String> names = ListRows.names(model.coefficients().columns());
    List<List<Object>> rows = ListRows.read(model.coefficients());
    CoefficientReader reader = new CoefficientReader(names);
    rows.subList(0, 16)
        .forEach(row -> reader.add(name -> row.get(names.indexOf(name)).toString(), "a line"));
    assertEquals(
        model.series("g0").coefficients().stream()
            .map(
                c ->
                    new Coefficient(
                        "",
                        c.target(),
                        c.source(),
                        c.channel(),
                        c.index(),
                        c.pole(),
                        c.real() + 0.0,
                        c.imaginary() + 0.0))
            .toList(),
        reader.coefficients());
    ListRows.assertRefused(
        () -> reader.add(name -> rows.get(16).get(names.indexOf(name)), "line 18"),
        "line 18",
        "twice");
    ListRows.assertRefused(() -> reader.add(name -> "x", "line 2"), "line 2", "\"index\"");
    ListRows.assertRefused(() -> new CoefficientReader(List.of("target")), "\"source\"");
  }

  @Test
  void theBasisTablesAreBalancedAndOrthonormal() {
    ChannelPoles poles = new ChannelPoles(Poles.NONE, Poles.parse("0.5,-0.3,0.6+0.3i"), Poles.NONE);
    assertEquals(
        Arrays.asList("past", 1L, 0.5, 0.0, 0.5, 1 / Math.log(2), null),
        ListRows.read(BasisTables.poles(poles)).get(0));

    // Each row of [A b] has unit length, and so has each basis function.
    for (Table table : List.of(BasisTables.matrices(poles), BasisTables.functions(poles, 200))) {
      double[] energy = new double[4];
      for (List<Object> row : ListRows.read(table)) {
        energy[(int) (long) row.get(2) - 1] +=
            Math.pow(
                Math.hypot((Double) row.get(row.size() - 2), (Double) row.get(row.size() - 1)), 2);
      }
      assertArrayEquals(new double[] {1, 1, 1, 1}, energy, 1e-12);
    }
    assertEquals(
        3,
        BasisTables.defaultLags(
            new ChannelPoles(Poles.parse("0"), Poles.parse("0x3"), Poles.NONE)));
    assertEquals(List.of(), ListRows.read(BasisTables.matrices(ChannelPoles.AUTOMATIC)));
  }
}
