package org.plr.knime.cli.csv;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What the text of a single cell can stand for. */
final class Cells {
  private static final int SHOWN_LENGTH = 40;
  private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}_]+");
  private static final Pattern INFINITY =
      Pattern.compile("[+−-]?(?:inf|infinity|∞|1\\.#inf)", Pattern.CASE_INSENSITIVE);
  private static final Set<String> MISSING =
      Set.of(
          ("|na|n/a|n.a.|nan|-nan|<na>|null|none|nil|missing|\\n|?|:|.|..|...|-|--|–|—"
                  + "|#n/a|#na|#nv|#div/0!|#value!|#num!|#ref!|#null!|#name?")
              .split("\\|"));
  private static final int LONGEST_MISSING =
      MISSING.stream().mapToInt(String::length).max().orElseThrow();

  private Cells() {}

  static boolean isMissing(String cell) {
    return cell.length() <= LONGEST_MISSING && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static boolean isFlag(String cell) {
    return cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false");
  }

  static boolean isInfinite(String cell) {
    return INFINITY.matcher(cell).matches();
  }

  /** Whether it starts as a number or a date does. */
  static boolean isNumeric(String cell) {
    return !cell.isEmpty() && (Character.isDigit(cell.charAt(0)) || DecimalMark.isNumber(cell));
  }

  /** Equal for names that differ only in case, spacing, underscores or how accents are stored. */
  static String nameKey(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFKC);
    return SPACES.matcher(composed).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
  }

  /** The text in quotes, cut to a length that suits a message. */
  static String quoted(String text) {
    return "\""
        + (text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "..." : text)
        + "\"";
  }
}
