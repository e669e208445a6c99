package org.plr.knime.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.csv.CsvOptions;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.ModelFile;
import org.plr.knime.core.table.TableModel;

/** Opens the files that a command reads, and remembers them so that none is overwritten. */
final class Inputs {
  private static final Path STANDARD_INPUT = Path.of("-");

  private final InputStream standardInput;
  private final FileOptions options;
  private final List<Path> opened = new ArrayList<>();
  private final List<InputTable> tables = new ArrayList<>();
  private boolean standardInputUsed;

  Inputs(InputStream standardInput, FileOptions options) {
    this.standardInput = standardInput;
    this.options = options;
  }

  /** The file of data, to which all file options apply. It is read once. */
  InputTable dataTable(Path file, List<String> numbers, List<String> texts) {
    return readOnce(table(file, options.forData(), numbers, texts, null));
  }

  /**
   * The file of data for a run, which may restart it.
   *
   * @param turn null if its series must be columns
   */
  InputTable dataTable(
      Path file, List<String> numbers, List<String> texts, TableOpener.@Nullable Turn turn) {
    return table(file, options.forData(), numbers, texts, turn);
  }

  InputTable sideTable(Path file, List<String> numbers, List<String> texts) {
    return readOnce(table(file, options.forSideFile(), numbers, texts, null));
  }

  private static InputTable readOnce(InputTable table) {
    table.readOnce();
    return table;
  }

  private InputTable table(
      Path file,
      CsvOptions csv,
      List<String> numbers,
      List<String> texts,
      TableOpener.@Nullable Turn turn) {
    // On Unix this name leads to the file, if any, that was redirected.
    opened.add(file.equals(STANDARD_INPUT) ? Path.of("/dev/stdin") : file);
    boolean regular = !file.equals(STANDARD_INPUT) && Files.isRegularFile(file);
    Source source = regular ? Source.of(file) : new Spool(open(file));
    try {
      InputTable table = new TableOpener(label(file), source, csv).open(numbers, texts, turn);
      tables.add(table);
      return table;
    } catch (InvalidInputException refusal) {
      try {
        source.close();
      } catch (IOException unclosed) {
        refusal.addSuppressed(unclosed);
      }
      throw refusal;
    }
  }

  /** Reads a model, which unlike a table may be replaced by its successor. */
  TableModel model(Path file) {
    InputStream source = open(file);
    try (InputStream in = new BufferedInputStream(source)) {
      return ModelFile.read(in);
    } catch (IOException | InvalidInputException e) {
      throw FileErrors.reading(label(file), e);
    }
  }

  /** The tables opened so far. */
  List<Path> paths() {
    return List.copyOf(opened);
  }

  List<String> warnings() {
    return tables.stream().flatMap(table -> table.warnings().stream()).toList();
  }

  private InputStream open(Path file) {
    if (file.equals(STANDARD_INPUT)) {
      if (standardInputUsed) {
        throw new InvalidInputException("Only one file can come from standard input.");
      }
      standardInputUsed = true;
      return standardInput;
    }
    if (Files.isDirectory(file)) {
      throw new InvalidInputException("Cannot read " + file + ": it is a folder, not a file.");
    }
    try {
      return Files.newInputStream(file);
    } catch (IOException e) {
      throw FileErrors.reading(label(file), e);
    }
  }

  private static String label(Path file) {
    return file.equals(STANDARD_INPUT) ? "standard input" : file.toString();
  }
}
