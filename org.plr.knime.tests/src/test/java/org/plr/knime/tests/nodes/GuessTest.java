package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.plr.knime.tests.harness.Texts.assertContains;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.knime.core.data.def.IntCell;
import org.knime.core.data.def.StringCell;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/** A new SRDF Identifier guesses well or not at all, and keeps a guess that it has used. */
class GuessTest {
  private static final int ROWS = 40;
  private static final LocalDate START = LocalDate.of(2020, 1, 1);

  @AutoClose private final Bench bench = new Bench();

  GuessTest() throws IOException {}

  @ParameterizedTest
  @CsvSource({
    "store | sales, sales",
    "CustomerID | SKU | Unnamed: 0 | amount, amount",
    "Year | Sales per day, Sales per day",
    "Time (s) | response time, response time",
    "Order number | Number of orders, Number of orders",
    "price | sales, sales"
  })
  void findsTheMeasuredColumn(String names, String measured) throws Exception {
    assertEquals(List.of(measured), settings(bench.identifier(numbers(names))).model().columns());
  }

  @ParameterizedTest
  @ValueSource(strings = {"power | temperature", "CustomerID", "filiale | umsatz"})
  void asksWhereItCannotTell(String names) throws Exception {
    assertEquals(
        "Open the dialog and choose the column to model.",
        bench.identifier(numbers(names)).failure());
  }

  @Test
  void passesOverAColumnThatCountsTheRows() throws Exception {
    TestNode node =
        bench.identifier(numbers("level").column("Column0", IntCell.TYPE, ROWS, IntCell::new));

    assertEquals(List.of("level"), settings(node.execute()).model().columns());
  }

  @Test
  void findsDatesInTextByNameAtFirstAndThenByTheRows() throws Exception {
    TestNode named = bench.identifier(text(numbers("y"), "date", START::plusDays));
    TestNode unnamed = bench.identifier(text(numbers("y"), "booked", START::plusDays));
    TestNode misnamed = bench.identifier(text(numbers("y"), "date", row -> "lot " + row));
    assertEquals(List.of("date"), time(named));
    assertEquals(List.of(), time(unnamed));

    assertEquals(List.of("booked"), time(unnamed.execute()));
    assertEquals(List.of(), time(misnamed.execute()));
  }

  @Test
  void choosesNoneOfSeveralDatesUnlessOneIsPlainlyNamed() throws Exception {
    TestTable orders =
        text(text(numbers("y"), "shipped", START::plusWeeks), "ordered", START::plusDays);
    assertEquals(List.of(), time(bench.identifier(orders).execute()));

    TestTable dated =
        text(text(numbers("y"), "shipped", START::plusWeeks), "Date", START::plusDays);
    assertEquals(List.of("Date"), time(bench.identifier(dated).execute()));
  }

  @Test
  void aGuessThatWasUsedIsKept() throws Exception {
    TestNode node = bench.identifier(numbers("level")).execute();

    node.input(1, bench.source(numbers("flow")), 1);

    assertContains("no column \"level\"", node.failure());
    bench.workflow.reload();
    assertContains("no column \"level\"", node.failure());
  }

  @Test
  void aGuessThatWasNotUsedFollowsTheTable() throws Exception {
    TestNode node = bench.identifier(numbers("level")).input(1, bench.source(numbers("flow")), 1);

    assertEquals(List.of("flow"), settings(node).model().columns());
  }

  private static TestTable numbers(String names) {
    TestTable table = new TestTable();
    for (String name : names.split(" \\| ", -1)) {
      table.doubles(name, Series.autoregression(ROWS, name.length()));
    }
    return table;
  }

  private static TestTable text(TestTable table, String name, IntFunction<Object> value) {
    return table.column(
        name, StringCell.TYPE, ROWS, row -> new StringCell(value.apply(row).toString()));
  }

  private static TableSettings settings(TestNode node) {
    assertNotNull(node.spec(2), node::message);
    return ((ModelPortSpec) node.spec(2)).settings();
  }

  private static List<String> time(TestNode node) {
    return settings(node).time().map(TimeSettings::columnNames).orElse(List.of());
  }
}
