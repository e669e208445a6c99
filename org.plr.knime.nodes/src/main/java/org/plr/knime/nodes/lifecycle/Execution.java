package org.plr.knime.nodes.lifecycle;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataContainer;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.port.PortObject;
import org.plr.knime.core.plot.View;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.Table;
import org.plr.knime.core.table.TableModel;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.nodes.table.BufferedRows;
import org.plr.knime.nodes.table.ResultTables;
import org.plr.knime.nodes.table.RowLayout;
import org.plr.knime.nodes.table.RowStream;
import org.plr.knime.nodes.table.StreamedRows;

/** One execution of a node, streamed or not: its inputs, and the results that it collects. */
public final class Execution implements AutoCloseable {
  /** The share of the progress bar for the pass over the rows; the result tables get the rest. */
  private static final double ROWS_SHARE = 0.9;

  private final Ports inputs;
  private final PortObject[] outputs;
  private final ExecutionContext context;
  private final ThreadShare threads = new ThreadShare();
  private final Set<String> warnings = new LinkedHashSet<>();
  private double progressLeft = 1;
  private ViewPage page = ViewPage.NONE;

  /** One of core's runs over a table. */
  public interface Pass<T> {
    T over(Rows<DataRow, CanceledExecutionException> rows) throws CanceledExecutionException;
  }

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

  /** The threads for the series of these settings, within KNIME's limit; 0 wants all cores. */
  public int threads(int wanted, TableSettings settings) {
    return threads.take(settings.group().isPresent() ? wanted : 1);
  }

  /** A part of the progress bar. */
  public ExecutionContext progress(double share) {
    progressLeft -= share;
    return context.createSubExecutionContext(share);
  }

  /** Runs over the rows of an input, which go to the first output with the results appended. */
  public <T> T pass(int port, RowLayout layout, Pass<T> pass) throws CanceledExecutionException {
    ExecutionContext share = progress(ROWS_SHARE);
    if (inputs.required(port, Object.class) instanceof RowStream stream) {
      return pass.over(new StreamedRows(stream, layout, share));
    }
    BufferedDataTable table = inputs.required(port, BufferedDataTable.class);
    try (BufferedRows rows = new BufferedRows(table, layout, share)) {
      T result = pass.over(rows);
      outputs[0] = rows.joined();
      return result;
    }
  }

  public void output(int port, PortObject object) {
    outputs[port] = object;
  }

  /** Puts out a table without rows. */
  public void outputEmpty(int port, DataTableSpec spec) {
    BufferedDataContainer empty = context.createDataContainer(spec);
    empty.close();
    outputs[port] = empty.getTable();
  }

  /** Puts out tables of a model at the ports from {@code first} on, and keeps their warnings. */
  public void output(int first, TableSettings model, int series, List<Table> tables)
      throws CanceledExecutionException {
    output(first, model.groups(), series, tables);
  }

  /** Puts out tables that belong to no model, at the ports from {@code first} on. */
  public void output(int first, List<Table> tables) throws CanceledExecutionException {
    output(first, List.of(), 1, tables);
  }

  private void output(int first, List<GroupColumn> keys, int series, List<Table> tables)
      throws CanceledExecutionException {
    List<BufferedDataTable> written =
        ResultTables.write(tables, keys, series, progress(progressLeft));
    for (int i = 0; i < tables.size(); i++) {
      outputs[first + i] = written.get(i);
      warn(tables.get(i).warnings());
    }
  }

  public void warn(List<String> lines) {
    warnings.addAll(lines);
  }

  /** Sets the page of the node's view. It is drawn later, so it must not read the parameters. */
  public void show(Supplier<String> html) {
    page = new ViewPage(html);
  }

  /** As {@link #show(Supplier)}, for a page about a model, in which any group can be opened. */
  public void show(TableModel model, Supplier<View> view) {
    page = new ViewPage(view, model.groups().size());
  }

  @Override
  public void close() {
    threads.close();
  }

  PortObject[] outputs() {
    return outputs;
  }

  Set<String> warnings() {
    return warnings;
  }

  ViewPage page() {
    return page;
  }
}
