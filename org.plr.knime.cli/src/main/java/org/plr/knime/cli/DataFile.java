package org.plr.knime.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.plr.knime.cli.csv.Content;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;

/**
 * The file of rows for a run.
 *
 * @param settings those that were asked for, with what the file adds to them
 */
record DataFile(InputTable table, TableSettings settings) implements AutoCloseable {
  private static final String TIME = "time";

  /** For a stored model, whose settings are complete. */
  static DataFile forStoredModel(Inputs inputs, Path file, TableSettings settings) {
    InputTable table = open(inputs, file, settings, false);

    return prepared(table, () -> settings);
  }

  /**
   * For a new model. The file shows which inputs are text.
   *
   * @param everyColumn whether each column of numbers that has no other use gets a model
   */
  static DataFile forNewModel(Inputs inputs, Path file, TableSettings asked, boolean everyColumn) {
    InputTable table = open(inputs, file, asked, everyColumn);
    return prepared(table, () -> completed(asked, table, everyColumn));
  }

  /** The columns that tell a row's series, time and run. */
  static List<String> placingColumns(TableSettings settings) {
    List<String> names = new ArrayList<>();
    settings.groups().forEach(group -> names.add(group.name()));
    settings.time().ifPresent(time -> names.addAll(time.columnNames()));
    settings.experiment().ifPresent(names::add);
    return names;
  }

  private static InputTable open(
      Inputs inputs, Path file, TableSettings settings, boolean everyColumn) {
    List<String> numbers = everyColumn ? List.of() : settings.modelledColumns();
    List<String> texts = placingColumns(settings);
    texts.addAll(settings.inputColumns());
    boolean mayTurn = settings.groups().isEmpty() && settings.experiment().isEmpty();
    String time = settings.time().map(given -> given.column().name()).orElse(TIME);
    List<String> rows = everyColumn ? List.of() : settings.valueColumns();
    return inputs.dataTable(
        file, numbers, texts, mayTurn ? new TableOpener.Turn(rows, time) : null);
  }

  private static TableSettings completed(
      TableSettings asked, InputTable table, boolean everyColumn) {
    TableSettings settings = asked;
    if (table.isTurned() && asked.time().isEmpty()) {
      settings =
          settings.withTime(
              Optional.of(TimeSettings.automatic(List.of(new Column(TIME, Column.Type.TEXT)))));
    }
    if (everyColumn) {
      settings = settings.withSeparateColumns(unusedNumbers(settings, table));
      settings.separateColumns().forEach(table::readNumbersOf);
    }
    Set<Content> words = Set.of(Content.WORDS, Content.FLAGS);
    return settings.withTextInputs(
        asked.inputColumns().stream()
            .filter(
                name ->
                    asked.isTextInput(name) || words.contains(table.content(table.indexOf(name))))
            .toList());
  }

  private static List<String> unusedNumbers(TableSettings settings, InputTable table) {
    Set<Integer> used =
        Stream.concat(placingColumns(settings).stream(), settings.inputColumns().stream())
            .map(table::indexOf)
            .collect(Collectors.toSet());
    List<String> names = new ArrayList<>();
    for (int column = 0; column < table.names().size(); column++) {
      Content content = table.content(column);
      // A series that begins late is empty in the first rows.
      if ((content == Content.NUMBERS || content == Content.EMPTY)
          && !used.contains(column)
          && !table.names().get(column).isEmpty()) {
        names.add(table.names().get(column));
      }
    }
    if (names.isEmpty()) {
      throw table.refusal(
          new InvalidInputException(
              "No column of numbers is left for --each. " + table.describeColumns()));
    }
    return names;
  }

  private static DataFile prepared(InputTable table, Supplier<TableSettings> complete) {
    try {
      TableSettings settings = complete.get();
      settings.inputColumns().stream()
          .filter(name -> !settings.isTextInput(name))
          .forEach(table::readInputOf);
      boolean sorts =
          settings
              .time()
              .filter(time -> time.outOfOrder() == TimeSettings.OnFault.SORT)
              .isPresent();
      if (!sorts && settings.group().isEmpty() && settings.textInputs().isEmpty()) {
        table.readOnce();
      }
      return new DataFile(table, settings);
    } catch (InvalidInputException refusal) {
      table.close();
      throw refusal;
    }
  }

  @Override
  public void close() {
    table.close();
  }
}
