package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.knime.core.data.DataCell;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.DoubleValue;
import org.knime.core.data.container.AbstractCellFactory;
import org.knime.core.data.container.ColumnRearranger;
import org.knime.core.data.def.BooleanCell;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.NodeModel;
import org.plr.knime.nodes.identifier.IdentifierNodeFactory;
import org.plr.knime.tests.harness.PlainFactory;
import org.plr.knime.tests.harness.TestNode;
import org.plr.knime.tests.harness.TestTable;

/**
 * A benchmark, which runs only when it is named: SRDF Identifier against a node that appends the
 * same columns with no model. The nodes take turns, so that a busy spell slows all alike.
 */
class NodeSpeed {
  private static final int ROWS = 1_000_000;
  private static final int ROUNDS = 7;
  private static final String ORDER_16 = "0.1,0.3,0.5x8,0.6,0.7,0.8,0.9,0.95,0.98";

  @Test
  void printTimes() throws Exception {
    try (Bench bench = new Bench()) {
      TestNode source = bench.source(Series.single(0, ROWS));
      TestNode automatic = bench.workflow.add(new IdentifierNodeFactory()).input(1, source, 1);
      TestNode fixed =
          bench
              .workflow
              .add(new IdentifierNodeFactory())
              .input(1, source, 1)
              .input(2, bench.designer("INNOVATIONS", ORDER_16), 1);
      TestNode none =
          bench.workflow.add(new AppendOnly((DataTableSpec) fixed.spec(1))).input(1, source, 1);
      bench.workflow.execute();
      assertEquals(ROWS, none.output(1, BufferedDataTable.class).size());

      double[] seconds = medianSeconds(List.of(none, fixed, automatic), System::nanoTime);
      List<String> names = List.of("none", "order 16", "automatic");
      System.out.println("| Model | Seconds | Rows a second | Against none |\n|---|--:|--:|--:|");
      for (int i = 0; i < seconds.length; i++) {
        System.out.printf(
            Locale.ROOT,
            "| %s | %.2f | %,.0f | %.2f |%n",
            names.get(i),
            seconds[i],
            ROWS / seconds[i],
            seconds[i] / seconds[0]);
      }
    }
  }

  /** Many short series against the same rows as one, with the node's default outputs. */
  @Test
  void printTimesOfManySeries() throws Exception {
    try (Bench bench = new Bench()) {
      TestTable table = Series.many(2_000, 104);
      TestNode one = bench.identifier(table).set("threads", 1);
      TestNode many = bench.identifier(table).set("threads", 1).set("rows/groupColumn", "store");
      bench.workflow.execute();
      assertEquals(2_000, many.output(3, BufferedDataTable.class).size());

      double[] seconds = medianSeconds(List.of(one, many), NodeSpeed::processorNanos);
      System.out.printf(
          Locale.ROOT,
          "Processor time of 208,000 rows: %.2f s as one series, %.2f s as 2,000 (%.2f times)%n",
          seconds[0],
          seconds[1],
          seconds[1] / seconds[0]);
    }
  }

  /** Of the whole process, so KNIME's own work on the tables counts too. */
  private static long processorNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toNanos();
  }

  private static double[] medianSeconds(List<TestNode> nodes, LongSupplier nanos)
      throws InterruptedException {
    double[][] seconds = new double[nodes.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < nodes.size(); i++) {
        TestNode node = nodes.get(i).reset();
        // KNIME writes the last node's table to disk in the background.
        Thread.sleep(2_000);
        long start = nanos.getAsLong();
        node.execute();
        seconds[i][round] = (nanos.getAsLong() - start) / 1e9;
      }
    }
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[ROUNDS / 2])
        .toArray();
  }

  /** Appends to a table of one column in KNIME's usual way, with a column rearranger. */
  private static final class AppendOnly extends PlainFactory {
    private final DataColumnSpec[] appended;

    AppendOnly(DataTableSpec result) {
      appended = result.stream().skip(1).toArray(DataColumnSpec[]::new);
    }

    @Override
    public NodeModel createNodeModel() {
      return new PlainModel(1) {
        @Override
        protected DataTableSpec[] configure(DataTableSpec[] inputs) {
          return new DataTableSpec[] {rearranger(inputs[0]).createSpec()};
        }

        @Override
        protected BufferedDataTable[] execute(BufferedDataTable[] inputs, ExecutionContext context)
            throws CanceledExecutionException {
          return new BufferedDataTable[] {
            context.createColumnRearrangeTable(inputs[0], rearranger(inputs[0].getSpec()), context)
          };
        }
      };
    }

    private ColumnRearranger rearranger(DataTableSpec input) {
      ColumnRearranger rearranger = new ColumnRearranger(input);
      rearranger.append(
          new AbstractCellFactory(appended) {
            @Override
            public DataCell[] getCells(DataRow row) {
              double value = ((DoubleValue) row.getCell(0)).getDoubleValue();
              DataCell[] cells = new DataCell[appended.length];
              for (int i = 0; i < cells.length; i++) {
                DataType type = appended[i].getType();
                cells[i] =
                    type.equals(DoubleCell.TYPE)
                        ? new DoubleCell(value / (i + 3))
                        : type.equals(BooleanCell.TYPE)
                            ? BooleanCell.FALSE
                            : DataType.getMissingCell();
              }
              return cells;
            }
          });
      return rearranger;
    }
  }
}
