package org.plr.knime.core.table.internal.run.feed;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.plr.knime.core.table.TextInput;
import org.plr.knime.core.table.internal.support.Tally;
import org.plr.knime.core.table.internal.support.Words;

/** Turns the words of one text input into the model's inputs of 0 and 1. */
final class Levels {
  private static final int BASE = -1;

  private final TextInput input;
  private final Map<String, Integer> exact = new HashMap<>();
  private final Map<String, Integer> anyCase = new HashMap<>();
  private final Tally unknown = new Tally();

  Levels(TextInput input) {
    this.input = input;
    exact.put(input.base(), BASE);
    anyCase.put(folded(input.base()), BASE);
    for (int level = 0; level < input.levels().size(); level++) {
      exact.put(input.levels().get(level), level);
      anyCase.put(folded(input.levels().get(level)), level);
    }
    if (input.base().equals("false") && input.levels().equals(List.of("true"))) {
      exact.putAll(Map.of("0", BASE, "1", 0));
    }
  }

  /** Equal for spellings of one word. A single letter is a code, in which case may matter. */
  static String folded(String word) {
    String plain = Normalizer.normalize(word, Normalizer.Form.NFKC);
    return plain.length() > 1 ? plain.toLowerCase(Locale.ROOT) : plain;
  }

  int width() {
    return input.levels().size();
  }

  /** Sets {@link #width} values. A blank cell is missing unless blank is the base. */
  void encode(String cell, double[] values, int start, Supplier<String> place) {
    String word = cell.strip();
    Integer level = exact.get(word);
    level = level == null ? anyCase.get(folded(word)) : level;
    Arrays.fill(values, start, start + width(), level == null && word.isEmpty() ? Double.NaN : 0);
    if (level != null && level != BASE) {
      values[start + level] = 1;
    } else if (level == null && !word.isEmpty()) {
      unknown.add(() -> place.get() + " (" + Words.quote(word) + ")");
    }
  }

  void report(List<String> warnings) {
    unknown.report(
        warnings,
        "Levels of " + Words.quote(input.column()) + " that the model does not know",
        "They count as its base level, "
            + (input.base().isEmpty() ? "an empty cell" : Words.quote(input.base()))
            + "; correct them, or learn a new model from a whole table that has them.");
  }
}
