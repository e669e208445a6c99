package org.plr.knime.nodes.lifecycle;

import java.util.List;
import java.util.Optional;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.NodeDescription;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.context.NodeCreationConfiguration;
import org.knime.core.node.context.ports.PortsConfiguration;
import org.knime.core.node.port.PortType;
import org.knime.core.util.Version;
import org.knime.node.impl.description.DefaultNodeDescriptionUtil;
import org.knime.node.impl.description.PortDescription;
import org.knime.node.impl.description.ViewDescription;
import org.plr.knime.nodes.webui.WebNodeFactory;

/** Lets a node declare each of its ports once, for KNIME's port configuration and description. */
public abstract class PlrNodeFactory<M extends PlrNodeModel<?>> extends WebNodeFactory<M> {
  /** The oldest KNIME that the nodes run in. */
  private static final Version SINCE = new Version(5, 8, 0);

  /**
   * A port. Its name is saved with workflows, and so must never change.
   *
   * @param onRequest whether the port is absent until the user adds it
   */
  public record Port(String name, PortType type, String description, boolean onRequest) {
    public static Port fixed(String name, PortType type, String description) {
      return new Port(name, type, description, false);
    }

    public static Port tableOnRequest(String name, String description) {
      return new Port(name, BufferedDataTable.TYPE, description, true);
    }

    private PortDescription describe() {
      return onRequest
          ? PortDescription.dynamicPort(name, name, description)
          : PortDescription.fixedPort(name, description);
    }
  }

  /**
   * What KNIME's node repository and help show. The texts are XHTML.
   *
   * @param view what the node's view shows
   */
  public record Help(
      String name,
      NodeType type,
      String summary,
      String text,
      String view,
      List<String> keywords) {}

  protected abstract Help help();

  /** The inputs, with those on request last. */
  protected abstract List<Port> inputs();

  /** The outputs, with those on request last. */
  protected abstract List<Port> outputs();

  protected abstract M createModel(PortsConfiguration ports);

  @Override
  protected final M createNodeModel(NodeCreationConfiguration config) {
    return createModel(config.getPortConfig().orElseThrow());
  }

  @Override
  protected final Optional<PortsConfigurationBuilder> createPortsConfigBuilder() {
    PortsConfigurationBuilder builder = new PortsConfigurationBuilder();
    for (Port port : inputs()) {
      if (port.onRequest()) {
        builder.addOptionalInputPortGroup(port.name(), port.type());
      } else {
        builder.addFixedInputPortGroup(port.name(), port.type());
      }
    }
    for (Port port : outputs()) {
      if (port.onRequest()) {
        builder.addOptionalOutputPortGroup(port.name(), port.type());
      } else {
        builder.addFixedOutputPortGroup(port.name(), port.type());
      }
    }
    return Optional.of(builder);
  }

  @Override
  protected final NodeDescription createNodeDescription() {
    Help help = help();
    return DefaultNodeDescriptionUtil.createNodeDescription(
        help.name(),
        "icon.png",
        inputs().stream().map(Port::describe).toList(),
        outputs().stream().map(Port::describe).toList(),
        help.summary(),
        help.text(),
        List.of(),
        parametersClass(),
        List.of(new ViewDescription(help.name(), help.view())),
        help.type(),
        help.keywords(),
        SINCE);
  }
}
