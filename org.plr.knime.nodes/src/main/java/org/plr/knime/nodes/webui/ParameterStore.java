package org.plr.knime.nodes.webui;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.node.workflow.NodeContainer;
import org.knime.core.node.workflow.NodeContext;
import org.knime.core.webui.node.dialog.defaultdialog.NodeParametersUtil;
import org.knime.node.parameters.NodeParameters;
import org.plr.knime.core.InvalidInputException;

/**
 * A node's parameters: guessed from its inputs until they are used or settings are loaded.
 *
 * <p>KNIME shows and saves a copy of the settings, which it takes once: when the dialog first
 * opens, and the editor opens it as the node is dropped. So each new guess must replace that copy.
 */
public final class ParameterStore<P extends NodeParameters> {
  private static final String EXECUTED = "executed-settings.xml";

  private final Class<P> type;
  private P parameters;
  private boolean settled;

  public ParameterStore(Class<P> type) {
    this.type = type;
    parameters = NodeParametersUtil.createSettings(type);
  }

  public P get() {
    return parameters;
  }

  /** Guesses anew each time, since a node with optional ports is configured before it is wired. */
  public void guessFrom(PortObjectSpec[] inputs) {
    if (settled) {
      return;
    }
    NodeSettings before = saved();
    parameters = NodeParametersUtil.createSettings(type, inputs);
    if (!saved().equals(before)) {
      NodeContainer node = NodeContext.getContext().getNodeContainer();
      node.getParent().saveNodeSettingsToDefault(node.getID());
    }
  }

  public void validate(NodeSettingsRO settings) throws InvalidSettingsException {
    try {
      NodeParametersUtil.loadSettings(settings, type).validate();
    } catch (InvalidInputException e) {
      throw new InvalidSettingsException(e.getMessage(), e);
    }
  }

  public void load(NodeSettingsRO settings) throws InvalidSettingsException {
    parameters = NodeParametersUtil.loadSettings(settings, type);
    settled = true;
  }

  /** Ends the guessing, so that a node that has run never turns to another column by itself. */
  public void keep() {
    settled = true;
  }

  public void save(NodeSettingsWO settings) {
    NodeParametersUtil.saveSettings(type, parameters, settings);
  }

  /** Saves the parameters as they were executed, with the values of the flow variables. */
  public void saveExecuted(File folder) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.toPath().resolve(EXECUTED))) {
      saved().saveToXML(out);
    }
  }

  /**
   * KNIME applies no flow variables to a node that it loads as executed, but its view needs them.
   */
  public void loadExecuted(File folder) throws IOException {
    Path file = folder.toPath().resolve(EXECUTED);
    // Releases before 1.2.0 saved no such file.
    if (Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        load(NodeSettings.loadFromXML(in));
      } catch (InvalidSettingsException e) {
        throw new IOException(e.getMessage(), e);
      }
    }
  }

  private NodeSettings saved() {
    NodeSettings settings = new NodeSettings("model");
    save(settings);
    return settings;
  }
}
