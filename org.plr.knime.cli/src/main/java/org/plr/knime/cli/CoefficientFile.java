package org.plr.knime.cli;

import java.nio.file.Path;
import java.util.List;
import org.plr.knime.cli.csv.CsvOutput;
import org.plr.knime.core.model.Coefficient;
import org.plr.knime.core.table.CoefficientReader;

/** Reads a coefficients.csv back, to start a model from it. */
final class CoefficientFile {
  private CoefficientFile() {}

  static List<Coefficient> read(Inputs inputs, Path file) {
    List<String> names = CoefficientReader.COLUMNS;
    CoefficientReader reader = new CoefficientReader(names);
    try (InputTable table = inputs.sideTable(file, List.of(), names)) {
      int[] places = names.stream().mapToInt(table::indexOf).toArray();
      table.readWhole(
          row ->
              reader.add(
                  name -> CsvOutput.unguarded(row.cells[places[names.indexOf(name)]]),
                  "line " + row.line + " of " + file));
    }
    return reader.coefficients();
  }
}
