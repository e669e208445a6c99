package org.plr.knime.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.plr.knime.cli.csv.CsvOutput;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.model.Coefficient;

/** Reads a coefficients.csv back, to start a model from it. */
final class CoefficientFile {
  private static final List<String> NUMBERS =
      List.of("index", "pole_real", "pole_imaginary", "real", "imaginary");
  private static final List<String> TEXTS = List.of("target", "source", "channel");

  private CoefficientFile() {}

  static List<Coefficient> read(Inputs inputs, Path file) {
    List<Coefficient> coefficients = new ArrayList<>();
    try (InputTable table = inputs.sideTable(file, NUMBERS, TEXTS)) {
      int[] places = TEXTS.stream().mapToInt(table::indexOf).toArray();
      for (InputTable.Row row = table.next(); row != null; row = table.next()) {
        try {
          Limit.MATRIX_ENTRIES.check(coefficients.size() + 1L);
          coefficients.add(coefficient(row, places));
        } catch (InvalidInputException e) {
          throw table.refusal(
              new InvalidInputException("Line " + row.line + ": " + e.getMessage(), e));
        }
      }
    }
    return coefficients;
  }

  private static Coefficient coefficient(InputTable.Row row, int[] places) {
    double[] numbers = row.numbers;
    if (!Arrays.stream(numbers).allMatch(Double::isFinite) || numbers[0] != (int) numbers[0]) {
      throw new InvalidInputException(
          "Give a whole index, and a finite number in each of " + String.join(", ", NUMBERS) + ".");
    }
    return new Coefficient(
        "",
        CsvOutput.unguarded(row.cells[places[0]]),
        CsvOutput.unguarded(row.cells[places[1]]),
        Converters.constant(Coefficient.Channel.class, row.cells[places[2]]),
        (int) numbers[0],
        new Pole(numbers[1], numbers[2]),
        numbers[3],
        numbers[4]);
  }
}
