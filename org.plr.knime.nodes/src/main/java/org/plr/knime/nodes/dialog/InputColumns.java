package org.plr.knime.nodes.dialog;

import java.util.function.Supplier;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.StateProvider;
import org.knime.node.parameters.updates.util.BooleanReference;

/**
 * Lets a dialog hide options while no input column is chosen. KNIME's conditions cannot look into a
 * list of names, so an invisible, unsaved flag follows the list.
 */
public final class InputColumns {
  private InputColumns() {}

  /** Marks the list of names. */
  public static final class Names implements ParameterReference<String[]> {}

  /** Marks the flag, and holds while it is set. */
  public static final class AreChosen implements BooleanReference {}

  /** Keeps the flag up to date. */
  public static final class Watcher implements StateProvider<Boolean> {
    private Supplier<String[]> names = () -> new String[0];

    @Override
    public void init(StateProviderInitializer initializer) {
      initializer.computeBeforeOpenDialog();
      names = initializer.computeFromValueSupplier(Names.class);
    }

    @Override
    public Boolean computeState(NodeParametersInput input) {
      return names.get().length > 0;
    }
  }

  /** Keeps the flag out of the saved settings. */
  public static final class Unsaved implements NodeParametersPersistor<Boolean> {
    @Override
    public Boolean load(NodeSettingsRO settings) {
      return false;
    }

    @Override
    public void save(Boolean flag, NodeSettingsWO settings) {
      // The watcher works it out again when the dialog opens.
    }

    @Override
    public String[][] getConfigPaths() {
      return new String[0][];
    }
  }
}
