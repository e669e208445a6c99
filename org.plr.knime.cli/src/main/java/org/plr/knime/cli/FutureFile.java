package org.plr.knime.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.table.FutureReader;
import org.plr.knime.core.table.TableSettings;

/** Reads a file of future inputs. */
final class FutureFile {
  private FutureFile() {}

  /** The rows, which are matched to a model's forecast once there is one. */
  static FutureReader read(Inputs files, Path file, TableSettings settings) {
    List<String> needed = new ArrayList<>(settings.inputColumns());
    settings.groups().forEach(group -> needed.add(group.name()));
    List<String> numbers =
        settings.inputColumns().stream().filter(name -> !settings.isTextInput(name)).toList();
    try (InputTable table = files.sideTable(file, List.of(), needed)) {
      numbers.forEach(table::readInputOf);
      FutureReader reader = new FutureReader(settings, table::has);
      reader.columns().forEach(table::indexOf);
      TextCells texts = new TextCells(table, settings);
      table.readWhole(
          row ->
              reader.add(
                  name ->
                      numbers.contains(name)
                          ? (Object) row.numbers[numbers.indexOf(name)]
                          : texts.of(row, name),
                  "line " + row.line));
      return reader;
    }
  }
}
