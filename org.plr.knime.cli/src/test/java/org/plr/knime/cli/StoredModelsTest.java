package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.cli.Outcome.succeeds;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Models that users may have stored go on as they did when they were saved. Each folder holds a
 * model and what resuming it on next-rows.csv gave. Never write these files again: add a folder.
 */
class StoredModelsTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  static List<Path> folders() throws IOException {
    try (Stream<Path> entries = Files.walk(RESOURCES, 3)) {
      return entries
          .filter(file -> file.endsWith("model.json"))
          .map(Path::getParent)
          .sorted()
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("folders")
  void resumesWithTheSameResults(Path stored, @TempDir Path out) throws IOException {
    succeeds(
        "identify",
        stored.resolveSibling("next-rows.csv"),
        "--horizon 3 --resume",
        stored.resolve("model.json"),
        "--out",
        out);

    boolean format1 = stored.getParent().endsWith("format-1");
    if (!format1 && stored.getFileName().toString().startsWith("automatic")) {
      assertNoWorse(stored.resolve("predictions.csv"), out.resolve("predictions.csv"));
      return;
    }
    // From format 2 on, forecasts are fitted on the kept rows when asked for, and may improve.
    for (String table :
        format1
            ? List.of("predictions.csv", "forecast.csv", "diagnostics.csv")
            : List.of("predictions.csv")) {
      assertSameCells(stored.resolve(table), out.resolve(table));
    }
  }

  /** An automatic model of format 2 is migrated: its filters go on, and its seasons are new. */
  private static void assertNoWorse(Path expectedFile, Path actualFile) throws IOException {
    List<NamedCsvRecord> expected = TestFiles.rows(expectedFile);
    List<NamedCsvRecord> actual = TestFiles.rows(actualFile);
    assertEquals(expected.size(), actual.size());
    List<String> header = expected.get(0).getHeader();
    assertEquals(header, actual.get(0).getHeader().subList(0, header.size()));
    for (String column : header) {
      if (column.endsWith("_innovation")) {
        double ratio = Math.sqrt(squares(actual, column) / squares(expected, column));
        // On so few rows, two equally good models differ by some percent.
        assertTrue(ratio < 1.1, column + " has grown by the factor " + ratio);
      }
    }
    assertTrue(actual.stream().allMatch(row -> row.getField("warm_up").equals("false")));
  }

  private static double squares(List<NamedCsvRecord> rows, String column) {
    return rows.stream()
        .mapToDouble(row -> Math.pow(Double.parseDouble(row.getField(column)), 2))
        .sum();
  }

  private static void assertSameCells(Path expectedFile, Path actualFile) throws IOException {
    List<NamedCsvRecord> expected = TestFiles.rows(expectedFile);
    List<NamedCsvRecord> actual = TestFiles.rows(actualFile);
    assertFalse(expected.isEmpty());
    assertEquals(expected.size(), actual.size(), expectedFile::toString);
    for (int row = 0; row < expected.size(); row++) {
      for (String column : expected.get(row).getHeader()) {
        String was = expected.get(row).getField(column);
        String is = actual.get(row).getField(column);
        String place = expectedFile + ", row " + (row + 1) + ", " + column;
        if (was.matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
          assertEquals(Double.parseDouble(was), Double.parseDouble(is), 1e-9, place);
        } else {
          assertEquals(was, is, place);
        }
      }
    }
  }
}
