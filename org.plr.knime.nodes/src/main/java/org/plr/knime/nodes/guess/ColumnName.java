package org.plr.knime.nodes.guess;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.knime.core.data.DataColumnSpec;

/** What the words of a column's name say of its use. */
final class ColumnName {
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private static final Set<String> KEYS =
      words(
          "id key code no nr number sku ean upc zip index idx row rowid unnamed group series store"
              + " shop site branch region dept department customer product item article machine"
              + " unit run batch experiment");
  private static final Set<String> CALENDAR =
      words(
          "timestamp date datetime year yr quarter month week weekday day hour minute second period"
              + " step epoch");
  private static final Set<String> CLOCKS = words("t time");
  private static final Set<String> RATES = words("per a by");
  private static final Set<String> OUTCOMES = words("y value target output response sales demand");
  private static final Set<String> DATES = words("date datum datetime timestamp ds");

  private final List<String> words;

  ColumnName(DataColumnSpec column) {
    words =
        BETWEEN_WORDS
            .splitAsStream(column.getName())
            .filter(word -> !word.isEmpty())
            .map(word -> word.toLowerCase(Locale.ROOT))
            .toList();
  }

  /** Whether it names the rows or the series, as "CustomerID" does and "Sales per day" does not. */
  boolean isBookkeeping() {
    if (words.isEmpty() || fromEnd(1).filter(RATES::contains).isPresent()) {
      return false;
    }
    String last = fromEnd(0).orElseThrow();
    // "Time (s)" counts the rows; "response time" is measured.
    return KEYS.contains(last) || CALENDAR.contains(last) || isClock();
  }

  /** Whether it is a usual name for the thing to predict. */
  boolean isOutcome() {
    return words.size() == 1 && OUTCOMES.contains(words.get(0));
  }

  boolean isDate() {
    return DATES.contains(String.join("", words));
  }

  boolean isClock() {
    return !words.isEmpty()
        && CLOCKS.contains(words.get(0))
        && (words.size() == 1 || (words.size() == 2 && words.get(0).equals("time")));
  }

  private Optional<String> fromEnd(int place) {
    return place < words.size()
        ? Optional.of(words.get(words.size() - 1 - place))
        : Optional.empty();
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }
}
