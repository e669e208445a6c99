package org.plr.knime.cli.csv;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts an apostrophe before text that a spreadsheet would run. A spreadsheet that splits lines at
 * another separator than the comma ignores our quotes, so a formula may also start within a cell.
 */
final class FormulaGuard {
  private static final String BEFORE = "((?:^|[;|\\t\\r\\n])[ \"]*+)";
  private static final String FORMULA = "([=@+-][^;|\\t\\r\\n]*+)";
  private static final Pattern UNGUARDED = Pattern.compile(BEFORE + FORMULA);
  private static final Pattern GUARDED = Pattern.compile(BEFORE + "'" + FORMULA);

  private FormulaGuard() {}

  static String add(String text) {
    String guarded =
        mayHoldFormula(text) ? UNGUARDED.matcher(text).replaceAll(at -> with("'", at)) : text;
    return startsWithControl(text, 0) ? "'" + guarded : guarded;
  }

  static String remove(String cell) {
    String text = cell.startsWith("'") && startsWithControl(cell, 1) ? cell.substring(1) : cell;
    return GUARDED.matcher(text).replaceAll(at -> with("", at));
  }

  /** A quick test that spares numbers and dates the search. */
  private static boolean mayHoldFormula(String text) {
    for (int at = 0; at < text.length(); at++) {
      char next = text.charAt(at);
      if ((next == '=' || next == '@' || next == '+' || next == '-')
          && (at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1)))) {
        return !DecimalMark.isPlain(text, '.');
      }
    }
    return false;
  }

  /** Some spreadsheets drop a leading tab or carriage return, and run what follows. */
  private static boolean startsWithControl(String text, int at) {
    return text.startsWith("\t", at) || text.startsWith("\r", at);
  }

  private static String with(String guard, MatchResult found) {
    String piece = found.group(2);
    String value = piece.strip();
    boolean harmless =
        "+-".indexOf(piece.charAt(0)) >= 0
            && (DecimalMark.isNumber(value) || Cells.isMissing(value) || Cells.isInfinite(value));
    return Matcher.quoteReplacement(harmless ? found.group() : found.group(1) + guard + piece);
  }
}
