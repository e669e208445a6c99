package org.plr.knime.nodes.identifier;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.choices.filter.TwinlistWidget;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.dialog.Labels;
import org.plr.knime.nodes.guess.SeriesGuess;
import org.plr.knime.nodes.guess.SidewaysTable;
import org.plr.knime.nodes.table.ColumnRole;

/** The columns to model: one from a list, so that a choice replaces the guess, or else several. */
final class ModelledColumns implements NodeParameters {
  /** What a model for each of several columns calls its one series. */
  private static final String VALUE = "value";

  enum Mode {
    @Label(value = "One column", description = "One series, or one for each group.")
    ONE,
    @Label(
        value = "Several, jointly",
        description = "One model, in which each column helps to predict the others.")
    JOINT,
    @Label(
        value = "Each on its own",
        description = "One model for each column, with no need to unpivot the table.")
    SEPARATE
  }

  static final class ModeRef implements ParameterReference<Mode> {}

  static final class IsOne implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getEnum(ModeRef.class).isOneOf(Mode.ONE);
    }
  }

  /** One key holds the columns in every mode, so that one flow variable controls them. */
  static final class Keys implements NodeParametersPersistor<ModelledColumns> {
    private static final String COLUMNS = "columns";
    private static final String SEPARATE = "separateColumns";

    @Override
    public ModelledColumns load(NodeSettingsRO settings) throws InvalidSettingsException {
      ModelledColumns loaded = new ModelledColumns(List.of(settings.getStringArray(COLUMNS)));
      if (settings.getBoolean(SEPARATE, false)) {
        loaded.mode = Mode.SEPARATE;
      }
      loaded.savedByRelease100 = !settings.containsKey(SEPARATE);
      return loaded;
    }

    @Override
    public void save(ModelledColumns chosen, NodeSettingsWO settings) {
      settings.addStringArray(COLUMNS, chosen.names().toArray(String[]::new));
      if (!chosen.guessesAtEachRun()) {
        settings.addBoolean(SEPARATE, chosen.mode == Mode.SEPARATE);
      }
    }

    @Override
    public String[][] getConfigPaths() {
      return new String[][] {{COLUMNS}, {SEPARATE}};
    }
  }

  @Widget(title = Labels.SERIES, description = "How many columns are modelled, and how.")
  @ValueSwitchWidget
  @ValueReference(ModeRef.class)
  Mode mode = Mode.ONE;

  @Widget(title = Labels.COLUMN, description = "The series to predict.")
  @ChoicesProvider(ColumnChoices.Numbers.class)
  @Effect(predicate = IsOne.class, type = EffectType.SHOW)
  @Nullable String column = ColumnChoices.NONE;

  @Widget(title = "Columns to model", description = "The series to predict.")
  @ChoicesProvider(ColumnChoices.Numbers.class)
  @TwinlistWidget(excludedLabel = "Left out", includedLabel = "Modelled")
  @Effect(predicate = IsOne.class, type = EffectType.HIDE)
  String[] columns = {};

  boolean savedByRelease100;

  ModelledColumns() {}

  ModelledColumns(List<String> names) {
    mode = names.size() > 1 ? Mode.JOINT : Mode.ONE;
    column = names.isEmpty() ? ColumnChoices.NONE : names.get(0);
    columns = names.toArray(String[]::new);
  }

  /** The columns as the model names them. */
  List<String> ofModel(DataTableSpec table, List<String> drivers) {
    List<String> chosen = inTable(table);
    return mode == Mode.SEPARATE
        ? List.of(drivers.contains(VALUE) ? "modelled " + VALUE : VALUE)
        : chosen;
  }

  /** The columns that get a model each. */
  List<String> separate() {
    return mode == Mode.SEPARATE ? names() : List.of();
  }

  /** What the user should know of the choice. */
  List<String> warnings(DataTableSpec table) {
    List<String> warnings = new ArrayList<>(SidewaysTable.advice(table).stream().toList());
    if (guessesAtEachRun()) {
      warnings.add("No column is chosen, so \"" + inTable(table).get(0) + "\" is modelled.");
    }
    return warnings;
  }

  private List<String> inTable(DataTableSpec table) {
    List<String> chosen =
        guessesAtEachRun() ? SeriesGuess.ofRelease100(table).stream().toList() : names();
    if (chosen.isEmpty() || !chosen.stream().allMatch(table::containsName)) {
      Optional<String> sideways = SidewaysTable.advice(table);
      if (sideways.isPresent()) {
        throw new InvalidInputException(sideways.get());
      }
    }
    if (chosen.isEmpty()) {
      throw new InvalidInputException(
          table.stream().anyMatch(ColumnRole.NUMBER::suits)
              ? "Open the dialog and choose the column to model."
              : "The table has no numeric column to model.");
    }
    return chosen;
  }

  private List<String> names() {
    return mode == Mode.ONE ? ColumnChoices.chosen(column).stream().toList() : List.of(columns);
  }

  private boolean guessesAtEachRun() {
    return savedByRelease100 && names().isEmpty();
  }
}
