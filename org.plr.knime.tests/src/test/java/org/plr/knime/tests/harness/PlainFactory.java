package org.plr.knime.tests.harness;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NoDescriptionProxy;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeFactory;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.NodeView;

/** The base of the tests' own nodes, which have no dialog, view or description. */
public abstract class PlainFactory extends NodeFactory<NodeModel> {
  @Override
  protected NodeDescription createNodeDescription() {
    return new NoDescriptionProxy(getClass());
  }

  @Override
  protected int getNrNodeViews() {
    return 0;
  }

  @Override
  public @Nullable NodeView<NodeModel> createNodeView(int index, NodeModel model) {
    return null;
  }

  @Override
  protected boolean hasDialog() {
    return false;
  }

  @Override
  protected @Nullable NodeDialogPane createNodeDialogPane() {
    return null;
  }

  /** A model that puts out one table and, unless it says otherwise, stores nothing. */
  public abstract static class PlainModel extends NodeModel {
    protected PlainModel(int inputs) {
      super(inputs, 1);
    }

    @Override
    protected void saveSettingsTo(NodeSettingsWO settings) {}

    @Override
    protected void validateSettings(NodeSettingsRO settings) {}

    @Override
    protected void loadValidatedSettingsFrom(NodeSettingsRO settings)
        throws InvalidSettingsException {}

    @Override
    protected void loadInternals(File folder, ExecutionMonitor monitor) {}

    @Override
    protected void saveInternals(File folder, ExecutionMonitor monitor) {}

    @Override
    protected void reset() {}
  }
}
