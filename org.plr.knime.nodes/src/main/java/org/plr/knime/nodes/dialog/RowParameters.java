package org.plr.knime.nodes.dialog;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.BooleanValue;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.DataType;
import org.knime.core.data.IntValue;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.persistence.NodeParametersPersistor;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.guess.TimeGuess;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.Stamps;

/** The part of a dialog that says which series a row belongs to, and when it was measured. */
@LoadDefaultsForAbsentFields
public final class RowParameters implements NodeParameters {
  static final class TimeColumn implements ParameterReference<String> {}

  static final class HasTime implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return not(i.getString(TimeColumn.class).isEqualTo(ColumnChoices.NONE));
    }
  }

  static final class MayBeText implements EffectPredicateProvider {
    @Override
    public EffectPredicate init(PredicateInitializer i) {
      return i.getPredicate(HasTime.class)
          .and(i.getConstant(input -> ColumnChoices.table(input).stream().anyMatch(this::isText)));
    }

    private boolean isText(DataColumnSpec column) {
      return Stamps.typeOf(column.getType()).equals(Optional.of(Column.Type.TEXT));
    }
  }

  /** The first group column has a key of its own, which takes a string variable. */
  static final class GroupKeys implements NodeParametersPersistor<String[]> {
    private static final String FIRST = "groupColumn";
    private static final String MORE = "moreGroupColumns";

    @Override
    public String[] load(NodeSettingsRO settings) throws InvalidSettingsException {
      return Stream.concat(
              ColumnChoices.chosen(settings.getString(FIRST)).stream(),
              Arrays.stream(settings.getStringArray(MORE, new String[0])))
          .toArray(String[]::new);
    }

    @Override
    public void save(String[] names, NodeSettingsWO settings) {
      settings.addString(FIRST, names.length == 0 ? ColumnChoices.NONE : names[0]);
      settings.addStringArray(MORE, Arrays.stream(names).skip(1).toArray(String[]::new));
    }

    @Override
    public String[][] getConfigPaths() {
      return new String[][] {{FIRST}, {MORE}};
    }
  }

  @Widget(
      title = Labels.TIME,
      description =
          "The time of each row: a date or time, a number or text. With it, rows are put in order,"
              + " gaps are filled, seasons are found and forecasts carry time stamps.")
  @ChoicesProvider(ColumnChoices.TimeOrNone.class)
  @ValueReference(TimeColumn.class)
  @Nullable String timeColumn = ColumnChoices.NONE;

  @Widget(
      title = Labels.MORE_TIME,
      description =
          "If the time is spread over columns: the time of day after a date, or the month or"
              + " quarter after a year.",
      advanced = true)
  @ChoicesProvider(ColumnChoices.Times.class)
  @Effect(predicate = HasTime.class, type = EffectType.SHOW)
  String[] moreTimeColumns = {};

  @Widget(
      title = Labels.GROUPS,
      description =
          "For a long table that holds many series, such as one for each store and product. Each"
              + " gets a model of its own. Their rows may be interleaved.")
  @ChoicesProvider(ColumnChoices.Groups.class)
  @Persistor(GroupKeys.class)
  String[] groupColumns = {};

  @Widget(
      title = "Keep the types of the group columns",
      description =
          "Lets you join the result tables back to your own. Otherwise they hold the groups as"
              + " text.",
      advanced = true)
  @Migration(Release100.Off.class)
  boolean keepGroupTypes = true;

  @Widget(
      title = Labels.EXPERIMENT,
      description =
          "For several runs of one process, one below the other: the column that names the run."
              + " All runs go into one model, and each starts afresh.",
      advanced = true)
  @ChoicesProvider(ColumnChoices.GroupOrNone.class)
  @Nullable String experimentColumn = ColumnChoices.NONE;

  @Widget(
      title = Labels.GAPS,
      description =
          "What happens where rows are absent. Months of different lengths, clock changes, and"
              + " weekends or nights that never have rows are not gaps.",
      advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = HasTime.class, type = EffectType.SHOW)
  TimeChoices.Gap gaps = TimeChoices.Gap.AUTO;

  @Widget(
      title = Labels.STEP,
      description =
          "Puts unevenly spaced measurements, such as a historian's, on a grid: <tt>10s</tt>,"
              + " <tt>5min</tt>, <tt>1h</tt>, or a number for a time column of numbers. Each row"
              + " still comes out once. With <tt>0</tt> the rows are left alone.",
      advanced = true)
  @TextInputWidget(placeholder = "found where the rows are uneven")
  @Effect(predicate = HasTime.class, type = EffectType.SHOW)
  String step = "";

  @Widget(
      title = Labels.OUT_OF_ORDER,
      description = "What happens to a row that is earlier than the one before it.",
      advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = HasTime.class, type = EffectType.SHOW)
  TimeChoices.Disorder outOfOrder = TimeChoices.Disorder.SORT;

  @Widget(
      title = Labels.REPEATED,
      description = "What happens to a row whose time stamp has been seen already.",
      advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = HasTime.class, type = EffectType.SHOW)
  TimeChoices.Repeat repeated = TimeChoices.Repeat.KEEP;

  @Widget(
      title = Labels.DATE_ORDER,
      description = "How to read dates that are text and end with the year.",
      advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = MayBeText.class, type = EffectType.SHOW)
  TimeChoices.DateOrder dateOrder = TimeChoices.DateOrder.AUTO;

  /** No group and no time column. */
  public RowParameters() {}

  /** Starts from a connected model's choices, or else from the table's dates. */
  public RowParameters(NodeParametersInput input) {
    Optional<TableSettings> model = ModelPortSpec.at(input);
    if (model.isEmpty()) {
      chooseTime(TimeGuess.of(ColumnChoices.sample(input)));
      return;
    }
    groupColumns = model.get().groups().stream().map(GroupColumn::name).toArray(String[]::new);
    experimentColumn = model.get().experiment().orElse(ColumnChoices.NONE);
    if (model.get().time().isPresent()) {
      TimeSettings time = model.get().time().get();
      chooseTime(time.columnNames());
      gaps = TimeChoices.Gap.valueOf(time.gaps().name());
      step = time.step().isPresent() ? NumberText.plain(time.step().getAsDouble()) : "";
      outOfOrder = TimeChoices.Disorder.valueOf(time.outOfOrder().name());
      repeated = TimeChoices.Repeat.valueOf(time.repeated().name());
      dateOrder = TimeChoices.DateOrder.valueOf(time.dateOrder().name());
    }
  }

  /** The settings with these choices in place of their own, for a run over this table. */
  public TableSettings applyTo(TableSettings settings, DataTableSpec table) {
    return settings
        .withTime(Optional.empty())
        .withExperiment(Optional.empty())
        .withGroups(Arrays.stream(groupColumns).map(name -> groupColumn(table, name)).toList())
        .withExperiment(ColumnChoices.chosen(experimentColumn))
        .withTime(ColumnChoices.chosen(timeColumn).map(first -> time(table, first)));
  }

  /** A stored model's own choices, for a table whose columns may be of other types. */
  public static TableSettings asStored(TableSettings stored, DataTableSpec table) {
    return stored.withTime(
        stored
            .time()
            .map(
                time ->
                    Stamps.settings(table, time.columnNames())
                        .withChoices(
                            time.outOfOrder(), time.repeated(), time.gaps(), time.dateOrder())
                        .withStep(time.step())));
  }

  private void chooseTime(List<String> names) {
    timeColumn = names.isEmpty() ? ColumnChoices.NONE : names.get(0);
    moreTimeColumns = names.stream().skip(1).toArray(String[]::new);
  }

  private TimeSettings time(DataTableSpec table, String first) {
    return Stamps.settings(
            table, Stream.concat(Stream.of(first), Arrays.stream(moreTimeColumns)).toList())
        .withChoices(
            TimeSettings.OnFault.valueOf(outOfOrder.name()),
            TimeSettings.OnFault.valueOf(repeated.name()),
            TimeSettings.OnGap.valueOf(gaps.name()),
            TimeSettings.DateOrder.valueOf(dateOrder.name()))
        .withStep(TimeSettings.parseStep(step));
  }

  private GroupColumn groupColumn(DataTableSpec table, String name) {
    DataType type = table.getColumnSpec(ColumnRole.GROUP.indexIn(table, name)).getType();
    if (keepGroupTypes && type.isCompatible(BooleanValue.class)) {
      return new GroupColumn(name, Column.Type.FLAG, false);
    } else if (keepGroupTypes) {
      return new GroupColumn(
          name, Stamps.typeOf(type).orElse(Column.Type.TEXT), type.isCompatible(IntValue.class));
    }
    return new GroupColumn(name, Column.Type.TEXT, false);
  }
}
