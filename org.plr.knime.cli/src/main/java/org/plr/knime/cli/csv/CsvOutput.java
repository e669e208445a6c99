package org.plr.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Arrays;
import java.util.List;

/** Writes UTF-8 CSV with commas and decimal points, in which no text can act as a formula. */
public final class CsvOutput implements Closeable {
  private final CsvWriter writer;
  private final String[] row;
  private int count;

  public CsvOutput(OutputStream target, List<String> header) {
    writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .bufferSize(1 << 16)
            .build(new OutputStreamWriter(target, UTF_8));
    row = new String[header.size()];
    header.forEach(this::text);
    endRow();
  }

  /** Adds text. An apostrophe goes before what a spreadsheet would run. */
  public void text(String value) {
    row[count++] = isFormula(value) ? "'" + value : value;
  }

  /** Adds the shortest digits that read back exactly; NaN is a missing value and stays empty. */
  public void number(double value) {
    row[count++] = Double.isNaN(value) ? "" : NumberOutput.toString(value, true);
  }

  public void flag(boolean value) {
    row[count++] = value ? "true" : "false";
  }

  /** Ends the row; cells that were not added stay empty. */
  public void endRow() {
    Arrays.fill(row, count, row.length, "");
    writer.writeRecord(row);
    count = 0;
  }

  /** The text that a cell was written from. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && isFormula(cell.substring(1)) ? cell.substring(1) : cell;
  }

  private static boolean isFormula(String text) {
    return !text.isEmpty()
        && switch (text.charAt(0)) {
          case '=', '@', '\t', '\r' -> true;
          case '+', '-' ->
              !(DecimalMark.isPlain(text, '.')
                  || DecimalMark.isNumber(text)
                  || Cells.isMissing(text)
                  || Cells.isInfinite(text));
          default -> false;
        };
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
