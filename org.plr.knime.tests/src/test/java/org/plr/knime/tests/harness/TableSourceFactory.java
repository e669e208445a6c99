package org.plr.knime.tests.harness;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.knime.core.data.DataTable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;

/** A node that puts out a table held by the test, also after its workflow is reloaded. */
public final class TableSourceFactory extends PlainFactory {
  static final String TABLE_KEY = "table";
  private static final List<DataTable> TABLES = new CopyOnWriteArrayList<>();

  /** Returns the value of {@link #TABLE_KEY} that makes a node put out this table. */
  static synchronized int register(DataTable table) {
    TABLES.add(table);
    return TABLES.size() - 1;
  }

  @Override
  public NodeModel createNodeModel() {
    return new Model();
  }

  private static final class Model extends PlainModel {
    private int table = -1;

    Model() {
      super(0);
    }

    @Override
    protected DataTableSpec[] configure(DataTableSpec[] inputs) throws InvalidSettingsException {
      if (table < 0) {
        throw new InvalidSettingsException("No table is set.");
      }
      return new DataTableSpec[] {TABLES.get(table).getDataTableSpec()};
    }

    @Override
    protected BufferedDataTable[] execute(BufferedDataTable[] inputs, ExecutionContext context)
        throws CanceledExecutionException {
      return new BufferedDataTable[] {context.createBufferedDataTable(TABLES.get(table), context)};
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO settings) {
      settings.addInt(TABLE_KEY, table);
    }

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO settings)
        throws InvalidSettingsException {
      table = settings.getInt(TABLE_KEY);
    }
  }
}
