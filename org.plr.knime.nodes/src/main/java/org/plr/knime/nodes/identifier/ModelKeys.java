package org.plr.knime.nodes.identifier;

import java.util.List;
import java.util.Objects;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.plr.knime.nodes.dialog.NumberText;

/** How the options of a new model are saved, where that differs from how they are typed. */
final class ModelKeys {
  private ModelKeys() {}

  /** Typed in percent, saved as a share. */
  static final class Confidence extends NumberText.SavedAsDouble {
    Confidence() {
      super("confidence");
    }

    @Override
    protected double read(String text) {
      return NumberText.share(text);
    }

    @Override
    protected String show(double share) {
      return NumberText.ofShare(share);
    }
  }

  static final class ForgettingFactor extends NumberText.SavedAsDouble {
    ForgettingFactor() {
      super("forgettingFactor");
    }
  }

  static final class StepSize extends NumberText.SavedAsDouble {
    StepSize() {
      super("stepSize");
    }
  }

  /** A first season that is whole has a key of its own, which takes an integer variable. */
  static final class Seasons implements NodeParametersPersistor<String> {
    private static final String FIRST = "season";
    private static final String MORE = "moreSeasons";

    @Override
    public String load(NodeSettingsRO settings) throws InvalidSettingsException {
      int first = settings.getInt(FIRST);
      String more = Objects.requireNonNullElse(settings.getString(MORE, ""), "");
      return first == 0 ? more : first + (more.isBlank() ? "" : ", " + more);
    }

    @Override
    public void save(String text, NodeSettingsWO settings) {
      List<String> items = NumberText.items(text);
      int whole = !items.isEmpty() && items.get(0).matches("\\d{1,9}") ? 1 : 0;
      settings.addInt(FIRST, whole == 0 ? 0 : Integer.parseInt(items.get(0)));
      settings.addString(MORE, String.join(", ", items.subList(whole, items.size())));
    }

    @Override
    public String[][] getConfigPaths() {
      return new String[][] {{FIRST}, {MORE}};
    }
  }

  /** Release 1.0.0 knew no other growth. */
  static final class GrowthOfRelease100 implements DefaultProvider<ModelChoices.Scaling> {
    @Override
    public ModelChoices.Scaling getDefault() {
      return ModelChoices.Scaling.ADDITIVE;
    }
  }
}
