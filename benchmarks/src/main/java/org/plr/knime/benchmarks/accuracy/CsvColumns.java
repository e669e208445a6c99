package org.plr.knime.benchmarks.accuracy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.plr.knime.core.InvalidInputException;

/** A small, plain CSV file held in memory. */
record CsvColumns(Path file, List<NamedCsvRecord> rows) {
  static CsvColumns read(Path file) {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return new CsvColumns(file, reader.stream().toList());
    } catch (IOException e) {
      throw new InvalidInputException("Cannot read " + file + ": " + e, e);
    }
  }

  List<String> text(String column) {
    if (rows.isEmpty() || !rows.get(0).getHeader().contains(column)) {
      throw new InvalidInputException(file + " has no rows with a column \"" + column + "\".");
    }
    return rows.stream().map(row -> row.getField(column)).toList();
  }

  /** An empty cell, or NA, is NaN. */
  double[] numbers(String column) {
    try {
      return text(column).stream()
          .mapToDouble(
              cell -> cell.isBlank() || cell.equals("NA") ? Double.NaN : Double.parseDouble(cell))
          .toArray();
    } catch (NumberFormatException e) {
      throw new InvalidInputException(
          file + ", column \"" + column + "\": not a number. " + e.getMessage(), e);
    }
  }
}
