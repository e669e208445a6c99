package org.plr.knime.core.table.internal.run.feed;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.TextInput;
import org.plr.knime.core.table.internal.support.Words;

/** Counts the words of one text input, and chooses its levels whatever the order of the rows. */
final class LevelCounter {
  private static final int MOST_LEVELS = 24;
  private static final int LONGEST_LEVEL = 200;

  /** Words for "nothing special", which are the natural base, each with its usual opposite. */
  private static final Map<String, String> OPPOSITES =
      Map.of("false", "true", "no", "yes", "off", "on", "none", "", "0", "");

  /** From this share on, an empty cell is taken to mean "none" and not "unknown". */
  private static final double BLANK_SHARE = 0.2;

  private final String column;

  /** For each word in {@link Levels#folded} form, how often each of its spellings came. */
  private final Map<String, Map<String, Long>> spellings = new HashMap<>();

  private long cells;
  private long blanks;

  LevelCounter(String column) {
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
    spellings
        .computeIfAbsent(Levels.folded(word), key -> new TreeMap<>())
        .merge(flag ? word.toLowerCase(Locale.ROOT) : word, 1L, Long::sum);
    if (spellings.size() > MOST_LEVELS || word.length() > LONGEST_LEVEL) {
      throw new InvalidInputException(
          ("The input %s holds text, and by %s it has more than %s different values or one of more"
                  + " than %s characters. Merge them into fewer and shorter ones; or, if they name"
                  + " series, choose the column in the option \"group\".")
              .formatted(Words.quote(column), place.get(), MOST_LEVELS, LONGEST_LEVEL));
    }
  }

  /** Takes the cells of the earliest rows, whose commonest word may become the base. */
  TextInput finish(List<String> earlyCells, List<String> warnings) {
    Map<String, Long> counts = new TreeMap<>();
    spellings
        .values()
        .forEach(
            alike ->
                counts.put(
                    commonest(alike), alike.values().stream().mapToLong(Long::longValue).sum()));
    List<String> once =
        counts.keySet().stream().filter(word -> counts.getOrDefault(word, 0L) == 1).toList();
    if (!once.isEmpty()) {
      warnings.add(
          "Levels of %s that come in one row only: %s. Their effects are hardly known; correct any that is misspelt."
              .formatted(
                  Words.quote(column),
                  once.stream().map(Words::quote).collect(Collectors.joining(", "))));
    }
    if (counts.isEmpty()) {
      throw new InvalidInputException(
          "The column "
              + Words.quote(column)
              + " has no values: every row is missing. Choose another column.");
    }
    String base = base(counts, earlyCells);
    List<String> levels = counts.keySet().stream().filter(word -> !word.equals(base)).toList();
    if (!levels.isEmpty()) {
      return new TextInput(column, base, levels);
    }
    // A column with a single word still needs one input, for a level that may come later.
    String opposite = OPPOSITES.getOrDefault(base.toLowerCase(Locale.ROOT), "");
    return opposite.isEmpty()
        ? new TextInput(column, "", List.of(base))
        : new TextInput(column, base, List.of(opposite));
  }

  private String base(Map<String, Long> counts, List<String> earlyCells) {
    for (String word : counts.keySet()) {
      if (OPPOSITES.containsKey(word.toLowerCase(Locale.ROOT))) {
        return word;
      }
    }
    if ((double) blanks >= BLANK_SHARE * (double) cells) {
      return "";
    }
    Map<String, Long> early = new TreeMap<>();
    for (String cell : earlyCells) {
      Map<String, Long> alike = spellings.get(Levels.folded(cell.strip()));
      if (alike != null) {
        early.merge(commonest(alike), 1L, Long::sum);
      }
    }
    return commonest(early.isEmpty() ? counts : early);
  }

  private static String commonest(Map<String, Long> counts) {
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
