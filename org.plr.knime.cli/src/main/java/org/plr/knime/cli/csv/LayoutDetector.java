package org.plr.knime.cli.csv;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.plr.knime.core.InvalidInputException;

/**
 * Finds a file's delimiter and header. Each delimiter is tried on each of the first lines, and the
 * pair wins that holds the wanted names and looks most like the top of a table.
 */
final class LayoutDetector {
  private static final String DELIMITERS = ",;\t| ";
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?\\R");
  private static final int MOST_LINES_ABOVE = 200;
  private static final int ROWS_JUDGED = 20;
  private static final int ROWS_SAMPLED = 1000;

  private final Head head;
  private final CsvOptions options;
  private final List<String> wanted;
  private final List<String> wantedNumbers;

  private record Candidate(char delimiter, int line, double score) {}

  LayoutDetector(Head head, CsvOptions options, List<String> numbers, List<String> texts) {
    this.head = head;
    this.options = options;
    wantedNumbers = numbers.stream().map(Cells::nameKey).toList();
    wanted = new ArrayList<>(wantedNumbers);
    texts.forEach(name -> wanted.add(Cells.nameKey(name)));
  }

  Layout detect() throws IOException {
    Matcher hint = EXCEL_HINT.matcher(head.text());
    boolean hinted = hint.lookingAt();
    String delimiters = hinted && !hint.group(1).equals("\"") ? hint.group(1) : DELIMITERS;
    delimiters = options.delimiter() == null ? delimiters : options.delimiter().toString();
    int first = options.skipLines() != null ? options.skipLines() : hinted ? 1 : 0;
    int end = options.skipLines() != null ? first + 1 : MOST_LINES_ABOVE + 1;
    Candidate best = null;
    for (int line = first; line < Math.min(end, head.lineCount()); line++) {
      boolean reachedData = false;
      for (int i = 0; i < delimiters.length(); i++) {
        char delimiter = delimiters.charAt(i);
        List<Line> records = head.records(line, delimiter, 1 + ROWS_JUDGED);
        if (records.isEmpty() || records.get(0).isBlank()) {
          continue;
        }
        Candidate candidate = new Candidate(delimiter, line, score(records, delimiter));
        if (best == null || candidate.score() > best.score()) {
          best = candidate;
        }
        reachedData |= isHeaderOfData(records);
      }
      if (reachedData) {
        break;
      }
    }
    if (best == null) {
      throw whyNoTable(first, delimiters.charAt(0));
    }
    Layout layout = layout(options.hasHeader() ? headerAbove(best, first) : best);
    if (!layout.names().stream().map(Cells::nameKey).toList().containsAll(wanted)) {
      // The real header may have been passed over for its size.
      head.refuseOversizedLines(first, best.line(), delimiters.replace(" ", ""));
    }
    return layout;
  }

  private InvalidInputException whyNoTable(int line, char delimiter) throws IOException {
    if (line < head.lineCount()) {
      // Throws if the line is too long or malformed.
      head.parserFrom(line, delimiter, Reader.nullReader()).next();
    }
    if (options.skipLines() != null) {
      return new InvalidInputException(
          "There is no header on line " + (line + 1) + "; change --skip-lines or leave it out.");
    }
    return new InvalidInputException("The file is empty: it has no header and no rows.");
  }

  /** The terms are in order of weight; ties go to the earlier line and the commoner delimiter. */
  private double score(List<Line> records, char delimiter) {
    Line top = records.get(0);
    List<String> keys = keys(top);
    List<Line> rows = records.subList(1, records.size());
    long found = wanted.stream().filter(keys::contains).count();
    long filled = Arrays.stream(top.cells).filter(cell -> !cell.isEmpty()).count();
    long words = Arrays.stream(top.cells).filter(c -> !c.isEmpty() && !Cells.isNumeric(c)).count();
    long fitting =
        rows.stream()
            .filter(row -> row.filledWidth() <= top.cells.length)
            .filter(row -> row.cells.length >= top.filledWidth())
            .count();
    double fit = rows.isEmpty() ? 0.5 : (double) fitting / rows.size();
    // Spaces also part words and dates from times, so they count only as a last resort.
    boolean splits = top.cells.length > 1 && (delimiter != ' ' || fit == 1);
    double score = 100.0 * found + 8 * Math.rint(4 * fit) + (splits ? 6 : 0);
    score -= delimiter == ' ' ? 2 : 0;
    // Commas also occur in labels and numbers; a tab or semicolon in every line rarely is text.
    score -= delimiter == ',' && (allHold(records, ";") || allHold(records, "\t")) ? 2 : 0;
    if (!options.hasHeader()) {
      return score + (words < filled ? 1 : 0);
    }
    score += (double) filled / top.cells.length * (words > 0 ? 1 : 0);
    return score + (words == filled && !rows.isEmpty() && hasNumber(rows.get(0)) ? 1 : 0);
  }

  /** Whether the wanted names stand above numbers, so that no later line need be tried. */
  private boolean isHeaderOfData(List<Line> records) {
    List<String> keys = keys(records.get(0));
    return !wanted.isEmpty()
        && keys.containsAll(wanted)
        && records.size() > 1
        && records.stream()
            .skip(1)
            .limit(5)
            .allMatch(
                row ->
                    row.filledWidth() <= keys.size()
                        && wantedNumbers.stream()
                            .allMatch(name -> isValue(row.cell(keys.indexOf(name)))));
  }

  private Layout layout(Candidate chosen) throws IOException {
    List<Line> records = head.records(chosen.line(), chosen.delimiter(), 1 + ROWS_SAMPLED);
    Line top = records.get(0);
    // A delimiter at the end of every line makes no column.
    int width =
        Math.min(top.cells.length, records.stream().mapToInt(Line::filledWidth).max().orElse(0));
    List<String> names = List.copyOf(names(top).subList(0, width));
    List<Line> rows = records.subList(options.hasHeader() ? 1 : 0, records.size());
    StatusFlags flags = StatusFlags.of(names);
    rows = rows.stream().map(flags::removeFrom).toList();
    List<String> keys = keys(top);
    IntPredicate modelled = at -> at < keys.size() && wantedNumbers.contains(keys.get(at));
    int first = options.hasHeader() ? new Descriptions(rows, modelled, this::isValue).count() : 0;
    return new Layout(
        chosen.delimiter(),
        chosen.line(),
        names,
        rows.subList(0, first),
        flags,
        rows.subList(first, rows.size()));
  }

  /** A row of units, being next to the numbers, can outscore the header that it belongs to. */
  private Candidate headerAbove(Candidate best, int firstLine) throws IOException {
    Line chosen = head.records(best.line(), best.delimiter(), 1).get(0);
    Line row = chosen;
    int line = best.line();
    while (Descriptions.isLabelledAsOne(row)
        && line > Math.max(firstLine, best.line() - Descriptions.MOST_ROWS)) {
      List<Line> above = head.records(--line, best.delimiter(), 1);
      if (above.isEmpty() || above.get(0).isBlank()) {
        return best;
      }
      row = above.get(0);
    }
    boolean namesEveryColumn =
        row.cells.length == chosen.cells.length
            && !row.cell(0).isEmpty()
            && IntStream.range(0, row.cells.length).allMatch(namedIn(row, chosen));
    return namesEveryColumn && !hasNumber(row) && keys(row).containsAll(wanted)
        ? new Candidate(best.delimiter(), line, best.score())
        : best;
  }

  private static IntPredicate namedIn(Line header, Line units) {
    return column -> units.cell(column).isEmpty() || !header.cell(column).isEmpty();
  }

  private boolean isValue(String cell) {
    return Cells.isMissing(cell)
        || Cells.isInfinite(cell)
        || DecimalMark.isNumber(cell)
        || options.missing().stream().anyMatch(cell::equalsIgnoreCase);
  }

  private static boolean hasNumber(Line line) {
    return Arrays.stream(line.cells).anyMatch(Cells::isNumeric);
  }

  private static boolean allHold(List<Line> lines, String text) {
    return lines.stream()
        .allMatch(line -> Arrays.stream(line.cells).anyMatch(cell -> cell.contains(text)));
  }

  private List<String> names(Line top) {
    return options.hasHeader()
        ? Arrays.asList(top.cells)
        : IntStream.rangeClosed(1, top.cells.length).mapToObj(n -> "column" + n).toList();
  }

  private List<String> keys(Line top) {
    return names(top).stream().map(Cells::nameKey).toList();
  }
}
