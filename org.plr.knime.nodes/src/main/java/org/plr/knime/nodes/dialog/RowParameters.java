package org.plr.knime.nodes.dialog;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
import org.knime.core.data.DataTableSpec;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.NodeParametersInput;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.Effect.EffectType;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;
import org.plr.knime.nodes.port.ModelPortSpec;
import org.plr.knime.nodes.table.Stamps;

/** The part of a dialog that says which series a row belongs to, and when it was measured. */
@LoadDefaultsForAbsentFields
public final class RowParameters implements NodeParameters {
  enum Fault {
    @Label(value = "Keep", description = "The row is modelled where it stands.")
    KEEP,
    @Label(
        value = "Skip",
        description = "The row stays in the table with missing results; the model does not see it.")
    SKIP,
    @Label(value = "Fail", description = "The node stops with an error.")
    FAIL
  }

  enum Gap {
    @Label(value = "Ignore", description = "The rows on both sides are modelled as neighbours.")
    IGNORE,
    @Label(
        value = "Fill",
        description = "The absent rows count as missing values. No row is added to the table.")
    FILL,
    @Label(value = "Fail", description = "The node stops with an error.")
    FAIL
  }

  enum DateOrder {
    @Label(
        value = "Automatic",
        description = "As the dates show. The node fails if they can be read both ways.")
    AUTO,
    @Label(value = "Day first", description = "03/04/2020 is 3 April.")
    DAY_FIRST,
    @Label(value = "Month first", description = "03/04/2020 is March 4.")
    MONTH_FIRST
  }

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

  @Widget(
      title = "Group column",
      description =
          "For a long table that holds many series: each value of this column gets a model of its"
              + " own. The rows of the groups may be interleaved.")
  @ChoicesProvider(ColumnChoices.GroupOrNone.class)
  @Nullable String groupColumn = ColumnChoices.NONE;

  @Widget(
      title = "Time column",
      description =
          "The time of each row: a date or time, a number or text. With it, forecasts carry future"
              + " time stamps, and rows out of order, repeated stamps and gaps are reported. Rows"
              + " are never sorted.")
  @ChoicesProvider(ColumnChoices.TimeOrNone.class)
  @ValueReference(TimeColumn.class)
  @Nullable String timeColumn = ColumnChoices.NONE;

  @Widget(
      title = "Gaps",
      description =
          "What happens where rows are absent. Months of different lengths and clock changes are"
              + " not gaps.")
  @ValueSwitchWidget
  @Effect(predicate = HasTime.class, type = EffectType.SHOW)
  Gap gaps = Gap.IGNORE;

  @Widget(
      title = "Rows out of order",
      description = "What happens to a row that is earlier than the one before it.",
      advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = HasTime.class, type = EffectType.SHOW)
  Fault outOfOrder = Fault.KEEP;

  @Widget(
      title = "Repeated stamps",
      description = "What happens to a row whose time stamp has been seen already.",
      advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = HasTime.class, type = EffectType.SHOW)
  Fault repeated = Fault.KEEP;

  @Widget(
      title = "Date order",
      description = "How to read dates that are text and end with the year.",
      advanced = true)
  @ValueSwitchWidget
  @Effect(predicate = MayBeText.class, type = EffectType.SHOW)
  DateOrder dateOrder = DateOrder.AUTO;

  /** No group and no time column. */
  public RowParameters() {}

  /** Starts from a connected model's choices, or else from the table's first date or time. */
  public RowParameters(NodeParametersInput input) {
    Optional<TableSettings> model = ModelPortSpec.at(input);
    if (model.isEmpty()) {
      timeColumn = Stamps.guess(ColumnChoices.table(input)).orElse(ColumnChoices.NONE);
      return;
    }
    groupColumn = model.get().group().orElse(ColumnChoices.NONE);
    if (model.get().time().isPresent()) {
      TimeSettings time = model.get().time().get();
      timeColumn = time.column().name();
      gaps = Gap.valueOf(time.gaps().name());
      outOfOrder = Fault.valueOf(time.outOfOrder().name());
      repeated = Fault.valueOf(time.repeated().name());
      dateOrder = DateOrder.valueOf(time.dateOrder().name());
    }
  }

  public Optional<String> group() {
    return ColumnChoices.chosen(groupColumn);
  }

  /** The settings of a run over this table with these choices. */
  public TableSettings toSettings(Settings model, DataTableSpec table) {
    return new TableSettings(
        model,
        group(),
        ColumnChoices.chosen(timeColumn)
            .map(
                name ->
                    new TimeSettings(
                        Stamps.column(table, name),
                        TimeSettings.OnFault.valueOf(outOfOrder.name()),
                        TimeSettings.OnFault.valueOf(repeated.name()),
                        TimeSettings.OnGap.valueOf(gaps.name()),
                        TimeSettings.DateOrder.valueOf(dateOrder.name()))));
  }

  /** A stored model's own choices, for a table whose time column may be of another type. */
  public static TableSettings asStored(TableSettings stored, Settings model, DataTableSpec table) {
    return new TableSettings(
        model,
        stored.group(),
        stored
            .time()
            .map(
                time ->
                    new TimeSettings(
                        Stamps.column(table, time.column().name()),
                        time.outOfOrder(),
                        time.repeated(),
                        time.gaps(),
                        time.dateOrder())));
  }
}
