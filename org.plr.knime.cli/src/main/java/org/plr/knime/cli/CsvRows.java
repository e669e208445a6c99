package org.plr.knime.cli;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.InputTable.Row;
import org.plr.knime.cli.csv.CsvOutput;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.GroupColumn;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;
import org.plr.knime.core.table.TimeSettings;

/** Feeds a run from a CSV file, and writes each row with its results to another. */
final class CsvRows implements Rows<Row, IOException>, Closeable {
  static final String PREDICTIONS = "predictions.csv";

  private final InputTable input;
  private final TableSettings settings;
  private final Target target;
  private final Progress progress;
  private final TextCells texts;
  private final Function<Row, String> group;
  private final Function<Row, String> time;

  /** For each of the settings' value columns, its place among a row's numbers. */
  private final int[] numberPlaces;

  private @Nullable CsvOutput output;
  private boolean restarted;

  /**
   * Where the rows go.
   *
   * @param file null for nowhere
   * @param appended the columns that follow the input's
   */
  record Target(ResultFolder folder, @Nullable String file, List<Column> appended) {}

  /** What reads and writes the rows. */
  interface Runner<T> {
    T run(Rows<Row, IOException> rows) throws IOException;
  }

  private CsvRows(InputTable input, TableSettings settings, Target target, Progress progress) {
    this.input = input;
    this.settings = settings;
    this.target = target;
    this.progress = progress;
    texts = new TextCells(input, settings);
    group = onlyOf(settings.groups().stream().map(GroupColumn::name).toList());
    time = onlyOf(settings.time().map(TimeSettings::columnNames).orElse(List.of()));
    List<String> values = settings.valueColumns();
    numberPlaces = new int[values.size()];
    for (int index = 1; index < numberPlaces.length; index++) {
      numberPlaces[index] =
          numberPlaces[index - 1] + (settings.isTextInput(values.get(index - 1)) ? 0 : 1);
    }
  }

  /** Writes predictions.csv only if it is wanted. */
  static RunResult run(
      TableRun run,
      TableSettings settings,
      InputTable input,
      ResultFolder folder,
      boolean wanted,
      Progress progress)
      throws IOException {
    Target target =
        new Target(folder, wanted ? PREDICTIONS : null, settings.appended(input.names()));
    return run(run.wording(Plr.WORDING)::run, settings, input, target, progress);
  }

  static <T> T run(
      Runner<T> runner, TableSettings settings, InputTable input, Target target, Progress progress)
      throws IOException {
    try (CsvRows rows = new CsvRows(input, settings, target, progress)) {
      rows.beginOutput();
      return runner.run(rows);
    } catch (InvalidInputException refusal) {
      // The run decides whether a table may be empty, but does not know the file's name.
      throw input.provedEmpty() ? input.refusal(refusal) : refusal;
    }
  }

  private Function<Row, String> onlyOf(List<String> columns) {
    return columns.size() == 1 ? texts.reader(columns.get(0)) : row -> "";
  }

  private void beginOutput() throws IOException {
    close();
    if (target.file() != null) {
      List<String> header = new ArrayList<>(input.names());
      target.appended().forEach(column -> header.add(column.name()));
      output = new CsvOutput(target.folder().create(target.file()), header);
    }
  }

  @Override
  public @Nullable Row next() {
    return input.next();
  }

  @Override
  public double value(Row row, int index) {
    return row.numbers[numberPlaces[index]];
  }

  @Override
  public String group(Row row) {
    return group.apply(row);
  }

  @Override
  public Object time(Row row) {
    return time.apply(row);
  }

  @Override
  public String text(Row row, String column) {
    return texts.of(row, column);
  }

  @Override
  public List<String> otherColumns() {
    Set<Integer> used =
        Stream.concat(DataFile.placingColumns(settings).stream(), settings.valueColumns().stream())
            .map(input::indexOf)
            .collect(Collectors.toSet());
    return input.names().stream()
        .filter(name -> input.hasOnce(name) && !used.contains(input.indexOf(name)))
        .toList();
  }

  @Override
  public boolean canRestart() {
    return input.canRestart();
  }

  @Override
  public void restart() throws IOException {
    restarted = true;
    input.restart();
    beginOutput();
  }

  @Override
  public String place(Row row) {
    return "line " + row.line;
  }

  @Override
  public long heapBytes(Row row) {
    long bytes = 96 + 8L * row.numbers.length;
    for (String cell : row.cells) {
      bytes += 48 + 2L * cell.length();
    }
    return bytes;
  }

  @Override
  public void write(Row row, Cells results) {
    if (output != null) {
      for (String cell : row.cells) {
        output.text(cell);
      }
      TableFiles.endRow(output, target.appended(), results);
    }
  }

  @Override
  public void progress(long rowsWritten) {
    // Once the file is read again, the share that has been read says nothing of the time left.
    progress.show(rowsWritten, restarted ? Double.NaN : input.shareRead());
  }

  @Override
  public void progressOfSeries(long rowsWritten, int done, int all) {
    progress.showChecking(rowsWritten, done, all);
  }

  @Override
  public void close() throws IOException {
    CsvOutput written = output;
    output = null;
    if (written != null) {
      written.close();
    }
  }
}
