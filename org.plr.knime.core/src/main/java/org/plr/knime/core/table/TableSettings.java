package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.internal.run.AppendedCells;
import org.plr.knime.core.table.internal.store.SavedSettings;
import org.plr.knime.core.table.internal.support.GroupKeys;
import org.plr.knime.core.table.internal.support.Header;
import org.plr.knime.core.table.internal.support.Roles;
import org.plr.knime.core.table.internal.support.Words;

/**
 * All that a run needs to know of a table. It fixes the columns of every result.
 *
 * @param model what each series' model is. Once a table has been learnt, each text input stands in
 *     it as the inputs of its levels.
 * @param groups the columns whose values tell the series apart
 * @param experiment the column that names the runs of a test, which one model pools
 * @param separateColumns columns that each get a model of their own, as if the table were
 *     unpivoted; the model's one column then only names their values
 */
public record TableSettings(
    Settings model,
    List<GroupColumn> groups,
    Optional<TimeSettings> time,
    Optional<String> experiment,
    List<TextInput> textInputs,
    List<String> separateColumns) {
  /** In result tables, the column that names one of the separate columns. */
  private static final String SERIES = "series";

  private static final int MOST_NARROW_COLUMNS = 12;

  public TableSettings {
    groups = List.copyOf(groups);
    textInputs = List.copyOf(textInputs);
    separateColumns = List.copyOf(separateColumns);
    if (!separateColumns.isEmpty() && model.columns().size() != 1) {
      throw new InvalidInputException("A model for each column must itself have one column.");
    }
    for (TextInput input : textInputs) {
      if (Collections.indexOfSubList(model.inputs(), input.inputs()) < 0) {
        throw new InvalidInputException(
            "The text input " + Words.quote(input.column()) + " is not among the inputs.");
      }
    }
    new Roles()
        .add(separateColumns.isEmpty() ? model.columns() : separateColumns, "modelled")
        .add(groups.stream().map(GroupColumn::name).toList(), "the group column")
        .add(time.map(TimeSettings::columnNames).orElse(List.of()), "the time column")
        .add(experiment.stream().toList(), "the experiment column");
    new Roles().add(separateColumns, "modelled").add(model.inputs(), "an input");
  }

  /** With at most one group column, which result tables give as text. */
  public TableSettings(Settings model, Optional<String> group, Optional<TimeSettings> time) {
    this(
        model,
        group.map(GroupColumn::of).stream().toList(),
        time,
        Optional.empty(),
        List.of(),
        List.of());
  }

  /** One series without time stamps. */
  public static TableSettings of(Settings model) {
    return new TableSettings(model, Optional.empty(), Optional.empty());
  }

  /** A text input stays one if the model has its levels, or its column, as inputs. */
  public TableSettings withModel(Settings other) {
    List<TextInput> kept = new ArrayList<>();
    for (TextInput input : textInputs) {
      if (other.inputs().containsAll(input.inputs())) {
        kept.add(input);
      } else if (other.inputs().contains(input.column())) {
        kept.add(new TextInput(input.column(), "", List.of()));
      }
    }
    return new TableSettings(other, groups, time, experiment, kept, separateColumns);
  }

  public TableSettings withGroups(List<GroupColumn> columns) {
    return new TableSettings(model, columns, time, experiment, textInputs, separateColumns);
  }

  public TableSettings withTime(Optional<TimeSettings> other) {
    return new TableSettings(model, groups, other, experiment, textInputs, separateColumns);
  }

  public TableSettings withExperiment(Optional<String> column) {
    return new TableSettings(model, groups, time, column, textInputs, separateColumns);
  }

  /** Says which of the {@link #inputColumns} hold words. A run finds their levels. */
  public TableSettings withTextInputs(List<String> columns) {
    return withLevels(
        columns.stream().distinct().map(name -> new TextInput(name, "", List.of())).toList());
  }

  public TableSettings withSeparateColumns(List<String> columns) {
    return new TableSettings(model, groups, time, experiment, textInputs, columns);
  }

  /** These text inputs in place of the present ones. */
  TableSettings withLevels(List<TextInput> others) {
    List<String> inputs = new ArrayList<>();
    for (String column : inputColumns()) {
      inputs.addAll(find(others, column).map(TextInput::inputs).orElse(List.of(column)));
    }
    Settings widened =
        inputs.equals(model.inputs()) ? model : model.toBuilder().inputs(inputs).build();
    return new TableSettings(widened, groups, time, experiment, others, separateColumns);
  }

  /** With the levels that a saved model has learnt, if the input columns are the same. */
  TableSettings withLevelsOf(TableSettings saved) {
    for (TextInput input : textInputs) {
      if (saved.model.inputs().contains(input.column()) && !saved.isTextInput(input.column())) {
        throw new InvalidInputException(
            "The saved model has learnt the input %s as numbers, not as text; give numbers, or learn a new model."
                .formatted(Words.quote(input.column())));
      }
    }
    return inputColumns().equals(saved.inputColumns()) ? withLevels(saved.textInputs) : this;
  }

  /** The name of what tells the series apart, if there are several: the {@link #keyColumns}. */
  public Optional<String> group() {
    if (groups.isEmpty() && separateColumns.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(GroupKeys.join(keyColumns().stream().map(Column::name).toList()));
  }

  /** The columns that name a series at the start of each result table. */
  public List<Column> keyColumns() {
    List<Column> columns = new ArrayList<>();
    groups.forEach(group -> columns.add(new Column(group.name(), group.type())));
    if (!separateColumns.isEmpty()) {
      columns.add(new Column(SERIES, Column.Type.TEXT));
    }
    return List.copyOf(columns);
  }

  /** The table's columns that are inputs. */
  public List<String> inputColumns() {
    List<String> columns = new ArrayList<>(model.inputs());
    for (TextInput input : textInputs) {
      int first = columns.indexOf(input.inputs().get(0));
      columns.subList(first, first + input.inputs().size()).clear();
      columns.add(first, input.column());
    }
    return List.copyOf(columns);
  }

  /** The table's columns that are modelled, jointly or separately. */
  public List<String> modelledColumns() {
    return separateColumns.isEmpty() ? model.columns() : separateColumns;
  }

  /** The table's own name for a column of a group's model. They differ for separate columns. */
  public String nameInTable(String group, String column) {
    return separateColumns.isEmpty() || !model.columns().contains(column)
        ? column
        : GroupKeys.split(group, groups.size() + 1).get(groups.size());
  }

  /** The {@link #modelledColumns}, and then the {@link #inputColumns}. */
  public List<String> valueColumns() {
    return Stream.concat(modelledColumns().stream(), inputColumns().stream()).toList();
  }

  /**
   * Whether so many columns are modelled jointly that their backtest, and their responses to each
   * other, take far longer than learning. Reports leave those out, and so should a default.
   */
  public boolean isWide() {
    return model.columns().size() > MOST_NARROW_COLUMNS;
  }

  public boolean isTextInput(String column) {
    return find(textInputs, column).isPresent();
  }

  private static Optional<TextInput> find(List<TextInput> inputs, String column) {
    return inputs.stream().filter(input -> input.column().equals(column)).findAny();
  }

  /** The columns that a run appends to a table, named so that none collides with its own. */
  public List<Column> appended(Collection<String> existingNames) {
    List<Column> columns = new ArrayList<>();
    if (separateColumns.isEmpty()) {
      columns.addAll(AppendedCells.columns(model.columns()));
    }
    for (String name : separateColumns) {
      for (Column column : AppendedCells.columns(List.of(""))) {
        String joint = column.name().startsWith("_") ? "" : "_";
        columns.add(new Column(name + joint + column.name(), column.type()));
      }
    }
    Set<String> taken = new HashSet<>(existingNames);
    return columns.stream().map(column -> Header.uniqueIn(column, taken)).toList();
  }

  /**
   * Refuses settings under which a saved model cannot go on. These may differ from the saved: the
   * time settings, the experiment column, the separate columns, the group columns' names and types,
   * and what {@link Settings#learnsLike} allows.
   */
  public void requireCompatibleWith(TableSettings saved) {
    SavedSettings.require(saved, withLevelsOf(saved));
  }
}
