package org.plr.knime.cli.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/** Splits text into {@link Line}s with FastCSV, within the limits, and words its errors. */
final class LineParser {
  private final Text text;
  private final char delimiter;
  private final long linesBefore;
  private final Iterator<Line> lines;
  private long lineNumber;

  /** Parses {@code head} from {@code offset} on and then {@code rest}. */
  LineParser(String head, int offset, Reader rest, char delimiter, long linesBefore) {
    this.text = new Text(head, offset, rest);
    this.delimiter = delimiter;
    this.linesBefore = linesBefore;
    lines =
        CsvReader.builder()
            .fieldSeparator(delimiter)
            .trimWhitespacesAroundQuotes(true)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .maxBufferSize(Limit.LINE_LENGTH.maximum())
            .build(new Collector(), text)
            .iterator();
  }

  /** The next record, or null at the end. */
  @Nullable Line next() throws IOException {
    try {
      return lines.hasNext() ? lines.next() : null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof Decoder.WrongEncoding wrong) {
        throw wrong.at(lineNumber);
      }
      throw e.getCause();
    } catch (CsvParseException e) {
      Throwable cause = e.getCause();
      if (cause instanceof InvalidInputException refusal) {
        throw refusal;
      }
      if (cause instanceof Error error) {
        throw error;
      }
      // FastCSV tells its two complaints apart only in words.
      throw String.valueOf(cause).contains("buffer size")
          ? tooLong()
          : refusal("has text after a closing quote; double each quote inside a quoted cell.");
    }
  }

  private InvalidInputException tooLong() {
    return refusal(
        "is longer than the limit of "
            + Limit.LINE_LENGTH.maximum()
            + " characters, or opens a quote that is never closed.");
  }

  private InvalidInputException refusal(String problem) {
    return new InvalidInputException("Line " + lineNumber + " " + problem);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  private final class Collector extends AbstractBaseCsvCallbackHandler<Line> {
    private String[] cells = new String[16];
    private int count;
    private int length;
    private boolean anyQuoted;

    @Override
    protected void handleBegin(long startingLineNumber) {
      lineNumber = linesBefore + startingLineNumber;
      count = 0;
      length = -1;
      anyQuoted = false;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int size, boolean quoted) {
      if (quoted && text.exhausted) {
        throw refusal("opens a quote that is never closed.");
      }
      length += size + 1;
      if (length > Limit.LINE_LENGTH.maximum()) {
        throw tooLong();
      }
      if (delimiter == ' ' && size == 0 && !quoted) {
        return; // Columns that are lined up with spaces.
      }
      if (count == Limit.FILE_COLUMNS.maximum()) {
        throw refusal("has more than the limit of " + count + " columns.");
      }
      if (count == cells.length) {
        cells = Arrays.copyOf(cells, 2 * count);
      }
      int start = offset;
      int end = offset + size;
      while (start < end && isPadding(buffer[start])) {
        start++;
      }
      while (start < end && isPadding(buffer[end - 1])) {
        end--;
      }
      cells[count++] = start == end ? "" : new String(buffer, start, end - start);
      anyQuoted |= quoted;
    }

    @Override
    protected Line buildRecord() {
      return new Line(lineNumber, Arrays.copyOf(cells, count), anyQuoted);
    }
  }

  /** Always ends with a line end, so a quoted cell that meets the end of the text is still open. */
  private static final class Text extends Reader {
    private final String head;
    private final Reader rest;
    private int position;
    private char last = '\n';
    private boolean exhausted;

    Text(String head, int position, Reader rest) {
      this.head = head;
      this.position = position;
      this.rest = rest;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = Math.min(length, head.length() - position);
      if (count > 0) {
        head.getChars(position, position + count, buffer, offset);
        position += count;
      } else {
        count = rest.read(buffer, offset, length);
      }
      if (count < 0 && last != '\n') {
        buffer[offset] = '\n';
        count = 1;
      }
      exhausted = count < 0;
      last = count > 0 ? buffer[offset + count - 1] : last;
      return count;
    }

    @Override
    public void close() throws IOException {
      rest.close();
    }
  }
}
