package org.plr.knime.cli.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Writes UTF-8 CSV with commas and decimal points, in which no text can act as a formula. It fills
 * a buffer of bytes itself: with many series, a general writer's scanning and encoding of every
 * number is much of the wait.
 */
public final class CsvOutput implements Closeable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream target;
  private final int width;
  private final boolean guarded;
  private byte[] buffer = new byte[BUFFER_BYTES];
  private int length;
  private int count;

  public CsvOutput(OutputStream target, List<String> header) {
    this(target, header, true);
  }

  private CsvOutput(OutputStream target, List<String> header, boolean guarded) {
    this.guarded = guarded;
    this.target = target;
    width = header.size();
    header.forEach(this::text);
    endRow();
  }

  /** For a table that only this program reads back, so that its text must stay as it is. */
  public static CsvOutput inMemory(ByteArrayOutputStream target, List<String> header) {
    return new CsvOutput(target, header, false);
  }

  /** Adds text. An apostrophe goes before what a spreadsheet would run. */
  public void text(String value) {
    String cell = guarded ? FormulaGuard.add(value) : value;
    // Some readers take a line that starts with # for a comment.
    boolean quoted = count == 0 && cell.startsWith("#");
    boolean ascii = true;
    for (int at = 0; at < cell.length(); at++) {
      char next = cell.charAt(at);
      quoted |= next == ',' || next == ';' || next == '"' || next < ' ';
      ascii &= next < 0x80;
    }
    if (ascii && !quoted) {
      plain(cell);
      return;
    }
    byte[] bytes = (quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell).getBytes(UTF_8);
    beginCell(bytes.length);
    System.arraycopy(bytes, 0, buffer, length, bytes.length);
    length += bytes.length;
  }

  /** Adds the shortest digits that read back exactly; NaN is a missing value and stays empty. */
  public void number(double value) {
    plain(Double.isNaN(value) ? "" : NumberOutput.toString(value, true));
  }

  public void flag(boolean value) {
    plain(value ? "true" : "false");
  }

  /** Ends the row; cells that were not added stay empty. */
  public void endRow() {
    while (count < width) {
      beginCell(0);
    }
    buffer[length++] = '\n';
    count = 0;
  }

  @SuppressWarnings("deprecation") // It drops the high bytes, which ASCII does not have.
  private void plain(String ascii) {
    beginCell(ascii.length());
    ascii.getBytes(0, ascii.length(), buffer, length);
    length += ascii.length();
  }

  /** Makes room for a cell, the comma before it and a line end after it. */
  private void beginCell(int bytes) {
    if (length + bytes + 2 > buffer.length) {
      try {
        target.write(buffer, 0, length);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      length = 0;
      buffer = bytes + 2 > buffer.length ? new byte[bytes + 2] : buffer;
    }
    if (count++ > 0) {
      buffer[length++] = ',';
    }
  }

  /** The text that a cell was written from. */
  public static String unguarded(String cell) {
    return FormulaGuard.remove(cell);
  }

  @Override
  public void close() throws IOException {
    try (target) {
      target.write(buffer, 0, length);
      length = 0;
    }
  }
}
