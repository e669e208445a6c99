package org.plr.knime.cli.csv;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/** The start of a file, kept in memory so that several readings of it can be tried. */
final class Head {
  private static final int LINES = 1000;

  private final String text;
  private final List<Integer> lineStarts = new ArrayList<>(List.of(0));
  private final boolean whole;

  Head(Reader source) throws IOException {
    StringBuilder read = new StringBuilder();
    char[] buffer = new char[8192];
    int count = 0;
    char previous = 0;
    while (count >= 0
        && lineStarts.size() <= LINES
        && read.length() <= 2 * Limit.LINE_LENGTH.maximum()) {
      try {
        count = source.read(buffer);
      } catch (Decoder.WrongEncoding wrong) {
        throw wrong.at(lineStarts.size());
      }
      for (int i = 0; i < count; i++) {
        char c = buffer[i];
        read.append(c);
        if (c == '\n' && previous == '\r') {
          lineStarts.set(lineStarts.size() - 1, read.length());
        } else if (c == '\n' || c == '\r') {
          lineStarts.add(read.length());
        }
        previous = c;
      }
    }
    text = read.toString();
    whole = count < 0;
  }

  String text() {
    return text;
  }

  int lineCount() {
    return lineStarts.size();
  }

  /** Parses the file from one of these lines on, given what follows the head. */
  LineParser parserFrom(int line, char delimiter, Reader rest) {
    return new LineParser(text, lineStarts.get(line), rest, delimiter, line);
  }

  /** Throws if one of these lines is past a limit when split at one of the delimiters. */
  void refuseOversizedLines(int first, int last, String delimiters) throws IOException {
    for (int line = first; line <= last; line++) {
      int end = line + 1 < lineCount() ? lineStarts.get(line + 1) : text.length();
      String content = text.substring(lineStarts.get(line), end);
      for (int i = 0; i < delimiters.length(); i++) {
        char delimiter = delimiters.charAt(i);
        if (content.length() > Limit.LINE_LENGTH.maximum()
            || content.chars().filter(c -> c == delimiter).count()
                >= Limit.FILE_COLUMNS.maximum()) {
          parserFrom(line, delimiter, Reader.nullReader()).next();
        }
      }
    }
  }

  /** Up to {@code most} whole records from a line on, as far as they can be parsed. */
  List<Line> records(int line, char delimiter, int most) throws IOException {
    LineParser parser = parserFrom(line, delimiter, Reader.nullReader());
    List<Line> records = new ArrayList<>();
    try {
      while (records.size() < most) {
        Line next = parser.next();
        if (next == null) {
          boolean lastMayBeCut = !whole && records.size() > 1;
          return lastMayBeCut ? records.subList(0, records.size() - 1) : records;
        }
        if (records.isEmpty() || !next.isBlank()) {
          records.add(next);
        }
      }
      return records;
    } catch (InvalidInputException malformed) {
      // The wrong delimiter, or a fault that the real reading will report.
      return records;
    }
  }
}
