package org.plr.knime.nodes.dialog;

import java.util.Optional;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.persistence.NodeParametersPersistor;

/** Saves a length that may be left open as one number, so that a flow variable always sets it. */
public final class ResponseLength implements NodeParametersPersistor<Optional<Integer>> {
  private static final String KEY = "lags";
  private static final int UNTIL_SETTLED = -1;

  @Override
  public Optional<Integer> load(NodeSettingsRO settings) throws InvalidSettingsException {
    return Optional.of(settings.getInt(KEY)).filter(lags -> lags != UNTIL_SETTLED);
  }

  @Override
  public void save(Optional<Integer> lags, NodeSettingsWO settings) {
    settings.addInt(KEY, lags.orElse(UNTIL_SETTLED));
  }

  @Override
  public String[][] getConfigPaths() {
    return new String[][] {{KEY}};
  }
}
