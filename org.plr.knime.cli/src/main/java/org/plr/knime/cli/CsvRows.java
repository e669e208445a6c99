package org.plr.knime.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.cli.InputTable.Row;
import org.plr.knime.cli.csv.CsvInput;
import org.plr.knime.cli.csv.CsvOutput;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.Rows;
import org.plr.knime.core.table.RunResult;
import org.plr.knime.core.table.TableRun;
import org.plr.knime.core.table.TableSettings;

/** Feeds a run from a CSV file, and writes each row with its results to predictions.csv. */
final class CsvRows implements Rows<Row, IOException> {
  static final String PREDICTIONS = "predictions.csv";

  private final InputTable input;
  private final CsvOutput output;
  private final List<Column> appended;
  private final Progress progress;
  private final int groupPlace;
  private final int timePlace;

  private CsvRows(InputTable input, CsvOutput output, TableSettings settings, Progress progress) {
    this.input = input;
    this.output = output;
    this.progress = progress;
    appended = settings.appended(input.names());
    groupPlace = settings.group().map(input::indexOf).orElse(-1);
    timePlace = settings.time().map(time -> input.indexOf(time.column().name())).orElse(-1);
  }

  /** Opens a file that must have all the columns of these settings. */
  static InputTable open(Inputs inputs, Path file, TableSettings settings) {
    List<String> numbers = new ArrayList<>(settings.model().columns());
    numbers.addAll(settings.model().inputs());
    List<String> texts = new ArrayList<>();
    settings.group().ifPresent(texts::add);
    settings.time().ifPresent(time -> texts.add(time.column().name()));
    return inputs.dataTable(file, numbers, texts);
  }

  static RunResult run(
      TableRun run,
      TableSettings settings,
      InputTable input,
      ResultFolder folder,
      Progress progress)
      throws IOException {
    List<String> header = new ArrayList<>(input.names());
    settings.appended(input.names()).forEach(column -> header.add(column.name()));
    try (CsvOutput output = new CsvOutput(folder.create(PREDICTIONS), header)) {
      return run.run(new CsvRows(input, output, settings, progress));
    }
  }

  @Override
  public @Nullable Row next() {
    return input.next();
  }

  @Override
  public double value(Row row, int index) {
    return row.numbers[index];
  }

  @Override
  public String group(Row row) {
    return row.groupAt(groupPlace);
  }

  @Override
  public @Nullable Object time(Row row) {
    String stamp = row.cells[timePlace];
    return CsvInput.isMissing(stamp) ? null : stamp;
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
    for (String cell : row.cells) {
      output.text(cell);
    }
    TableFiles.endRow(output, appended, results);
  }

  @Override
  public void progress(long rowsWritten) {
    progress.show(rowsWritten, input.shareRead());
  }
}
