package org.plr.knime.cli;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.csv.Content;
import org.plr.knime.cli.csv.CsvOptions;
import org.plr.knime.cli.csv.TimeHeader;
import org.plr.knime.core.InvalidInputException;

/** Opens a table as it stands or, where its series run along the rows, turned. */
record TableOpener(String label, Source source, CsvOptions options) {
  private static final int MOST_TITLE_LINES = 8;

  /**
   * What to take from a file whose series run along the rows.
   *
   * @param rows their names; none for all
   * @param time the name for the column of its stamps
   */
  record Turn(List<String> rows, String time) {}

  /**
   * Reads up to the header.
   *
   * @param turn null if the series must be columns
   */
  InputTable open(List<String> numbers, List<String> texts, @Nullable Turn turn) {
    Supplier<InputTable> asItStands = () -> new InputTable(label, source, options, numbers, texts);
    if (turn == null || !options.hasHeader()) {
      return asItStands.get();
    }
    // In a transposed file, the row of the wanted series looks like a header that holds numbers.
    Optional<InputTable> table =
        attempt(asItStands)
            .filter(file -> !turn.rows().isEmpty())
            .filter(
                file -> file.names().stream().noneMatch(name -> name.matches("[-+]?[.,]?\\d.*")));
    return table.or(() -> turned(turn, numbers, texts)).orElseGet(asItStands);
  }

  private Optional<InputTable> turned(Turn turn, List<String> numbers, List<String> texts) {
    Optional<InputTable> wide = Optional.empty();
    // Header detection misses a header of years or other numbers, so each early line is tried.
    int first = Objects.requireNonNullElse(options.skipLines(), 0);
    for (int line = first; line <= first + MOST_TITLE_LINES && wide.isEmpty(); line++) {
      CsvOptions tried =
          new CsvOptions(
              options.encoding(),
              options.delimiter(),
              options.decimal(),
              line,
              true,
              options.missing(),
              false);
      wide =
          attempt(() -> new InputTable(label, source, tried, List.of(), List.of()))
              .filter(TableOpener::isNoTitle);
    }
    Optional<byte[]> bytes = wide.flatMap(file -> turned(file, turn));
    if (bytes.isEmpty()) {
      return Optional.empty();
    }
    wide.orElseThrow().close();
    InputTable table =
        new InputTable(label, Source.of(bytes.get()), Transposed.FORMAT, numbers, texts);
    table.turnedFrom(wide.orElseThrow());
    return Optional.of(table);
  }

  /**
   * A title may be padded with delimiters, or split at its spaces, but it is not as wide as rows.
   */
  private static boolean isNoTitle(InputTable file) {
    return file.names().stream().filter(name -> !name.isEmpty()).count() >= TimeHeader.FEWEST_STAMPS
        && (file.content(file.names().size() - 1) != Content.EMPTY
            || TimeHeader.of(file.names()).isPresent());
  }

  private static Optional<byte[]> turned(InputTable file, Turn turn) {
    Optional<TimeHeader> header = TimeHeader.of(file.names());
    if (header.isEmpty() || turn.rows().stream().anyMatch(file::has)) {
      return Optional.empty();
    }
    Supplier<byte[]> read = () -> new Transposed(file, header.get()).turn(turn.rows(), turn.time());
    if (file.headsSeries(header.get())) {
      return Optional.of(read.get());
    }
    // The header may name columns after all; only finding the rows by name shows that it does not.
    return turn.rows().isEmpty() ? Optional.empty() : attempt(read);
  }

  /** Where this fails, reading the file as it stands says why. */
  private static <T> Optional<T> attempt(Supplier<T> reading) {
    try {
      return Optional.of(reading.get());
    } catch (InvalidInputException refusal) {
      return Optional.empty();
    }
  }
}
