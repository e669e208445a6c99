package org.plr.knime.nodes.lifecycle;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.table.BufferedRows;
import org.plr.knime.nodes.table.RowStream;
import org.plr.knime.nodes.table.StreamedRows;
import org.plr.knime.nodes.table.Tables;

/** One execution of a node, streamed or not: its inputs, and the results that it collects. */
public final class Execution {
  /** The share of the progress bar for the pass over the rows, which takes nearly all the time. */
  private static final double ROWS_SHARE = 0.9;

  private final Ports inputs;
  private final PortObject[] outputs;
  private final ExecutionContext context;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Optional<String> page = Optional.empty();

  Execution(Object[] inputs, int outputs, ExecutionContext context) {
    this.inputs = new Ports(inputs);
    this.outputs = new PortObject[outputs];
    this.context = context;
  }

  public Ports inputs() {
    return inputs;
  }

  public ExecutionContext context() {
    return context;
  }

  /** The spec of a table that is streamed or not. */
  public DataTableSpec spec(int port) {
    return inputs.required(port, Object.class) instanceof RowStream stream
        ? stream.input().getDataTableSpec()
        : inputs.required(port, BufferedDataTable.class).getDataTableSpec();
  }

  /** Runs over the rows of an input, which go to the first output with the results appended. */
  public RunResult pass(int port, TableRun run, TableSettings settings)
      throws CanceledExecutionException {
    ExecutionContext share = context.createSubExecutionContext(ROWS_SHARE);
    RunResult result;
    if (inputs.required(port, Object.class) instanceof RowStream stream) {
      result = run.run(new StreamedRows(stream, settings, share));
    } else {
      BufferedDataTable table = inputs.required(port, BufferedDataTable.class);
      try (BufferedRows rows = new BufferedRows(table, settings, share)) {
        result = run.run(rows);
        outputs[0] = rows.joined();
      }
    }
    warn(result.warnings());
    return result;
  }

  public void output(int port, PortObject object) {
    outputs[port] = object;
  }

  /**
   * Puts out one of core's tables and keeps its warnings.
   *
   * @param name for the progress message, such as "the forecast"
   */
  public void output(int port, String name, Table table) throws CanceledExecutionException {
    context.setMessage("Writing " + name);
    outputs[port] = Tables.write(table, context);
    warn(table.warnings());
  }

  public void warn(List<String> lines) {
    warnings.addAll(lines);
  }

  /** Draws the page of the node's view. */
  public void show(Supplier<String> html) throws CanceledExecutionException {
    context.checkCanceled();
    context.setMessage("Drawing the view");
    page = Optional.of(html.get());
  }

  PortObject[] outputs() {
    return outputs;
  }

  Set<String> warnings() {
    return warnings;
  }

  Optional<String> page() {
    return page;
  }
}
