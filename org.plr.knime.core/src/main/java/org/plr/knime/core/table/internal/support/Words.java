package org.plr.knime.core.table.internal.support;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The wording that messages, tables and the model file share. */
public final class Words {
  private static final int LONGEST_QUOTE = 60;

  private Words() {}

  /** A constant as users write it, such as {@code prediction-error}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that {@link #of} spells so. */
  public static <E extends Enum<E>> Optional<E> constant(Class<E> type, String word) {
    return Arrays.stream(type.getEnumConstants()).filter(each -> of(each).equals(word)).findAny();
  }

  /** Such as "1 row" or "3 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A user's text in quotes, short and on one line. */
  public static String quote(String text) {
    String start = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "\"" + start.replaceAll("\\p{Cc}|\\R", " ") + "\"";
  }

  /** Such as {@code group "north"}. */
  public static String group(String name) {
    return name.isEmpty() ? "the group without a name" : "group " + quote(name);
  }
}
