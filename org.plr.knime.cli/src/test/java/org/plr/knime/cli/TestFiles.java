package org.plr.knime.cli;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The shared test data, and ways to look at results. */
final class TestFiles {
  static final Path RESOURCES = Path.of("../org.plr.knime.core/src/test/resources");
  static final Path CLEAN = input("clean");

  private TestFiles() {}

  static Path input(String name) {
    return RESOURCES.resolve("inputs/" + name + ".csv");
  }

  static List<NamedCsvRecord> rows(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
      return reader.stream().toList();
    }
  }

  static List<String> column(Path file, String name) throws IOException {
    return rows(file).stream().map(row -> row.getField(name)).toList();
  }

  static double[] numbers(Path file, String name) throws IOException {
    return column(file, name).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** Every entry of a folder, hidden ones too, with a digest of its bytes. */
  static Map<String, Integer> contents(Path folder) throws IOException {
    Map<String, Integer> contents = new TreeMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.toList()) {
        contents.put(
            entry.getFileName().toString(),
            Files.isDirectory(entry) ? 0 : Arrays.hashCode(Files.readAllBytes(entry)));
      }
    }
    return contents;
  }

  /** Writes the header and some rows of a file as a file of their own. */
  static Path part(Path source, int from, int to, Path target) throws IOException {
    List<String> lines = Files.readAllLines(source);
    return Files.write(
        target,
        Stream.concat(Stream.of(lines.get(0)), lines.subList(1 + from, 1 + to).stream()).toList());
  }
}
