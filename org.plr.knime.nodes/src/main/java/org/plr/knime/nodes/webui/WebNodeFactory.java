package org.plr.knime.nodes.webui;

import org.jspecify.annotations.Nullable;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.NodeDialogPane;
import org.knime.core.node.NodeModel;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.webui.node.dialog.NodeDialog;
import org.knime.core.webui.node.dialog.NodeDialogFactory;
import org.knime.core.webui.node.dialog.SettingsType;
import org.knime.core.webui.node.dialog.defaultdialog.DefaultNodeDialog;
import org.knime.core.webui.node.view.NodeView;
import org.knime.core.webui.node.view.NodeViewFactory;
import org.knime.node.parameters.NodeParameters;

/**
 * A factory whose node has a dialog made from its parameters and a view that shows one page.
 *
 * <p>KNIME's fluent {@code DefaultNodeFactory} is not used because its nodes cannot stream, set
 * flow variables or choose how their outputs are hilited.
 */
public abstract class WebNodeFactory<M extends NodeModel & PageSource>
    extends ConfigurableNodeFactory<M> implements NodeDialogFactory, NodeViewFactory<M> {
  /** The class that defines the dialog. */
  protected abstract Class<? extends NodeParameters> parametersClass();

  @Override
  public final NodeDialog createNodeDialog() {
    return new DefaultNodeDialog(SettingsType.MODEL, parametersClass());
  }

  @Override
  public final NodeView createNodeView(M model) {
    return HtmlViews.ofNode(model);
  }

  @Override
  protected final int getNrNodeViews() {
    return 1;
  }

  // The next three methods serve Swing dialogs and views. They are abstract, though on the way out.

  @SuppressWarnings("removal")
  @Override
  protected final boolean hasDialog() {
    return false;
  }

  @Override
  protected final @Nullable NodeDialogPane createNodeDialogPane(NodeCreationConfiguration config) {
    return null;
  }

  @SuppressWarnings("removal")
  @Override
  public final org.knime.core.node.@Nullable NodeView<M> createNodeView(int index, M model) {
    return null;
  }
}
