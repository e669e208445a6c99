package org.plr.knime.core.table.internal.time;

import java.time.LocalDate;

/** Reads the two commonest spellings of a stamp, which spares most rows a regex. */
final class IsoStamps {
  private IsoStamps() {}

  static boolean fits(String text) {
    return fits(text, "0000-00-00") || fits(text, "0000-00-00 00:00:00");
  }

  /** Whether the text has the shape, in which 0 is any digit. */
  private static boolean fits(String text, String shape) {
    if (text.length() != shape.length() || text.startsWith("24", 11) || text.startsWith("60", 17)) {
      return false;
    }
    for (int i = 0; i < shape.length(); i++) {
      char actual = text.charAt(i);
      char wanted = shape.charAt(i);
      boolean same = actual == wanted || (wanted == ' ' && actual == 'T');
      if (wanted == '0' ? actual < '0' || actual > '9' : !same) {
        return false;
      }
    }
    return true;
  }

  static Stamp read(String text) {
    LocalDate date =
        LocalDate.of(100 * pair(text, 0) + pair(text, 2), pair(text, 5), pair(text, 8));
    return Stamp.of(
        text.length() == 10
            ? date.atStartOfDay()
            : date.atTime(pair(text, 11), pair(text, 14), pair(text, 17)));
  }

  private static int pair(String text, int at) {
    return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
  }
}
