package org.plr.knime.cli.csv;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways to write numbers: 1,234.5 and 1.234,5. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  private static final Pattern UNIT = Pattern.compile(" ?[\\p{Sc}%] ?");

  private final char mark;
  private final Pattern unsigned;

  DecimalMark(char mark, char thousands) {
    this.mark = mark;
    // The second form of grouping is the Indian one: 12,34,567.
    String grouped =
        "[1-9]\\d{0,2}(?<gap>[T '’])\\d{3}(?:\\k<gap>\\d{3}){0,9}"
            + "|[1-9]\\d?(?:[T]\\d{2}){1,9}[T]\\d{3}";
    unsigned =
        Pattern.compile(
            ("(?=[M]?\\d)(?<whole>\\d*|" + grouped + ")(?<rest>(?:[M]\\d*+)?(?:[eE][+-]?\\d++)?)")
                .replace('T', thousands)
                .replace('M', mark));
  }

  /**
   * A number as Java reads it, with the digits that were typed.
   *
   * @param unit the currency or percent sign that stood beside it, or nothing
   */
  record Reading(String plain, String unit) {}

  char mark() {
    return mark;
  }

  DecimalMark other() {
    return this == POINT ? COMMA : POINT;
  }

  /** Reads a cell as a number with this mark; null if it is none. */
  @Nullable Reading read(String cell) {
    if (isPlain(cell, mark)) {
      return new Reading(cell.replace(',', '.'), "");
    }
    String text = toAscii(cell);
    String unit = "";
    Matcher symbol = UNIT.matcher(text);
    if (symbol.find()) {
      String before = text.substring(0, symbol.start());
      String after = text.substring(symbol.end());
      if (hasDigit(before) && hasDigit(after)) {
        return null;
      }
      unit = symbol.group().strip();
      text = before + after;
    }
    String sign = "-";
    if (text.startsWith("(") && text.endsWith(")")) {
      text = text.substring(1, text.length() - 1);
    } else if (text.startsWith("-")) {
      text = text.substring(1);
    } else if (text.endsWith("-")) {
      text = text.substring(0, text.length() - 1);
    } else {
      sign = "";
      text = text.startsWith("+") ? text.substring(1) : text;
    }
    Matcher number = unsigned.matcher(text.strip());
    if (!number.matches()) {
      return null;
    }
    String whole = number.group("whole").replaceAll("\\D", "");
    return new Reading(sign + whole + number.group("rest").replace(',', '.'), unit);
  }

  /** Whether the text is only a sign, digits, this mark and an exponent: the common, quick case. */
  static boolean isPlain(String text, char mark) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && text.charAt(end) == mark) {
      start = end + 1;
      end = afterDigits(text, start);
      digits += end - start;
    }
    if (digits == 0 || end == text.length()) {
      return digits > 0;
    }
    if (text.charAt(end) != 'e' && text.charAt(end) != 'E') {
      return false;
    }
    start = afterSign(text, end + 1);
    return start < text.length() && afterDigits(text, start) == text.length();
  }

  static boolean isNumber(String cell) {
    return POINT.read(cell) != null || COMMA.read(cell) != null;
  }

  static boolean hasDigit(String text) {
    return text.chars().anyMatch(Character::isDigit);
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Full-width forms, typographic minus signs and narrow spaces; 10² must not become 102. */
  private static String toAscii(String cell) {
    StringBuilder text = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == '−' || c == '–') {
        text.append('-');
      } else if (Character.isSpaceChar(c)) {
        text.append(' ');
      } else if (c >= '！' && c <= '～') {
        text.append(Normalizer.normalize(String.valueOf(c), Normalizer.Form.NFKC));
      } else {
        text.append(c);
      }
    }
    return text.toString();
  }
}
