package org.plr.knime.core.table.internal.run.feed;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TextInput;
import org.plr.knime.core.table.internal.support.Words;

/** Counts the words of one text input, and chooses its levels whatever the order of the rows. */
final class LevelCensus {
  private static final int MOST_LEVELS = 24;
  private static final int LONGEST_LEVEL = 200;

  /** Words for "nothing special", which are the natural base, each with its usual opposite. */
  private static final Map<String, String> OPPOSITES =
      Map.of("false", "true", "no", "yes", "off", "on", "none", "", "0", "");

  /** From this share on, an empty cell is taken to mean "none" and not "unknown". */
  private static final double BLANK_SHARE = 0.2;

  private final String column;
  private final Map<String, Long> counts = new TreeMap<>();
  private long cells;
  private long blanks;

  LevelCensus(String column) {
    this.column = column;
  }

  String column() {
    return column;
  }

  void add(String cell, Supplier<String> place) {
    String word = cell.strip();
    cells++;
    if (word.isEmpty()) {
      blanks++;
      return;
    }
    boolean flag = word.equalsIgnoreCase("true") || word.equalsIgnoreCase("false");
    counts.merge(flag ? word.toLowerCase(Locale.ROOT) : word, 1L, Long::sum);
    if (counts.size() > MOST_LEVELS || word.length() > LONGEST_LEVEL) {
      throw new InvalidInputException(
          ("The input %s holds text, and by %s it has more than %s different values or one of more"
                  + " than %s characters. Merge them into fewer and shorter ones; or, if they name"
                  + " series, choose the column in the option \"group\".")
              .formatted(Words.quote(column), place.get(), MOST_LEVELS, LONGEST_LEVEL));
    }
  }

  TextInput finish() {
    if (counts.isEmpty()) {
      throw new InvalidInputException(
          "The column "
              + Words.quote(column)
              + " has no values: every row is missing. Choose another column.");
    }
    String base = base();
    List<String> levels = counts.keySet().stream().filter(word -> !word.equals(base)).toList();
    if (!levels.isEmpty()) {
      return new TextInput(column, base, levels);
    }
    // The column has had one word, but the model needs an input for it.
    String opposite = OPPOSITES.getOrDefault(base.toLowerCase(Locale.ROOT), "");
    return opposite.isEmpty()
        ? new TextInput(column, "", List.of(base))
        : new TextInput(column, base, List.of(opposite));
  }

  private String base() {
    for (String word : counts.keySet()) {
      if (OPPOSITES.containsKey(word.toLowerCase(Locale.ROOT))) {
        return word;
      }
    }
    if ((double) blanks >= BLANK_SHARE * (double) cells) {
      return "";
    }
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
