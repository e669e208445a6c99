package org.plr.knime.nodes.webui;

import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.port.PortObjectSpec;
import org.knime.core.webui.node.dialog.defaultdialog.NodeParametersUtil;
import org.knime.node.parameters.NodeParameters;

/** A node's parameters: guessed from its inputs until settings are loaded, and then kept. */
public final class ParameterStore<P extends NodeParameters> {
  private final Class<P> type;
  private P parameters;
  private boolean loaded;

  public ParameterStore(Class<P> type) {
    this.type = type;
    parameters = NodeParametersUtil.createSettings(type);
  }

  public P get() {
    return parameters;
  }

  /** Guesses anew each time, since a node with optional ports is configured before it is wired. */
  public void guessFrom(PortObjectSpec[] inputs) {
    if (!loaded) {
      parameters = NodeParametersUtil.createSettings(type, inputs);
    }
  }

  public void validate(NodeSettingsRO settings) throws InvalidSettingsException {
    NodeParametersUtil.loadSettings(settings, type).validate();
  }

  public void load(NodeSettingsRO settings) throws InvalidSettingsException {
    parameters = NodeParametersUtil.loadSettings(settings, type);
    loaded = true;
  }

  public void save(NodeSettingsWO settings) {
    NodeParametersUtil.saveSettings(type, parameters, settings);
  }
}
