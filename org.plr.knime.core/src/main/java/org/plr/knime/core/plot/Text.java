package org.plr.knime.core.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableModel;

/** Names and numbers as a reader sees them in a page or an image. */
final class Text {
  private static final int LONGEST_NAME = 80;
  private static final int NAMES_LISTED = 3;

  private Text() {}

  /** A user's name on one line, cut to a readable length, without what XML cannot hold. */
  static String name(String name) {
    return cut(name, LONGEST_NAME).replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF]", " ");
  }

  /** Such as "a, b, c and 2 more". */
  static String names(List<String> names) {
    String first =
        names.stream().limit(NAMES_LISTED).map(Text::name).collect(Collectors.joining(", "));
    int rest = names.size() - NAMES_LISTED;
    return rest > 0 ? first + " and " + rest + " more" : first;
  }

  /** Gives each column of a group's model its {@link #name} in the table. */
  static UnaryOperator<String> columnNames(TableModel table, String group) {
    return column -> name(table.settings().nameInTable(group, column));
  }

  static String group(String name) {
    return name.isEmpty() ? "(no name)" : name(name);
  }

  /** Leaves out the middle of a long text, because long names often differ only at the end. */
  static String cut(String text, int longest) {
    if (text.codePointCount(0, text.length()) <= longest) {
      return text;
    }
    int tail = longest / 3;
    return text.substring(0, text.offsetByCodePoints(0, longest - tail - 1))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -tail));
  }

  /** Such as "1 row" or "2,500 rows". */
  static String count(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  static String whole(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** To four significant digits, with an exponent only where plain digits would be too many. */
  static String number(double value) {
    return number(value, 4);
  }

  static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "∞";
    }
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    String text =
        size >= 1e-4 && size < 1e9
            ? String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded)
            : rounded.toString().replaceFirst("E\\+?", "e");
    return text.replace('-', '−');
  }

  /** With the digits that its interval makes worth reading. */
  static String value(Estimate estimate) {
    return like(estimate, estimate.value());
  }

  /** Such as "1.98 to 2.02". */
  static Optional<String> range(Estimate estimate) {
    return estimate
        .interval()
        .map(ends -> like(estimate, ends.lower()) + " to " + like(estimate, ends.upper()));
  }

  /** Rounds at the second digit of the interval's width, or the third if that is 100 or more. */
  private static String like(Estimate estimate, double value) {
    double width = estimate.interval().map(ends -> ends.upper() - ends.lower()).orElse(0.0);
    double size = Math.abs(estimate.value());
    if (!(width > 1e-9 * size && width > 1e-4 && Math.max(size, width) < 1e15)) {
      return number(value, 6);
    }
    int power = (int) Math.floor(Math.log10(width));
    int decimals = power < 3 ? Math.max(0, 1 - power) : 2 - power;
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    return String.format(Locale.ROOT, "%,." + Math.max(0, decimals) + "f", rounded)
        .replace('-', '−');
  }

  /** A change, to three digits. */
  static String signed(double change) {
    return (change > 0 ? "+" : "") + number(change, 3);
  }

  static String shading(Settings settings) {
    return "Shaded: " + confidence(settings.confidence()) + " confidence band.";
  }

  /** A fit, given in percent. */
  static String fit(double percent) {
    return number(Math.rint(10 * percent) / 10) + "%";
  }

  static String capitalised(String words) {
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  /** A share to the nearest whole percent. */
  static String percent(double share) {
    return number(Math.rint(100 * share)) + "%";
  }

  /** Such as "95%" or "99.5%". */
  static String confidence(double share) {
    return BigDecimal.valueOf(share).movePointRight(2).toPlainString() + "%";
  }

  /** Says that some are left out, such as "Shows 8 of 20 columns.", or is empty if none are. */
  static String shown(long shown, long all, String noun) {
    return shown < all ? "Shows " + whole(shown) + " of " + count(all, noun) + "." : "";
  }

  /** Joins the sentences that are not empty. */
  static String sentences(String... sentences) {
    return String.join(" ", List.of(sentences).stream().filter(each -> !each.isEmpty()).toList());
  }
}
