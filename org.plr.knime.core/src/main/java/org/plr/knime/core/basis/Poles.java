package org.plr.knime.core.basis;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/** The poles of one real channel, in cascade order. A complex pole is followed by its conjugate. */
public record Poles(List<Pole> list) {
  public static final Poles NONE = new Poles(List.of());

  private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:e[+-]?\\d++)?";
  private static final Pattern TERM =
      Pattern.compile(
          "(?:(?<real>[+-]?N)(?:\\s*(?<sign>[+-])\\s*(?<imaginary>N)[ij])?|(?<pure>[+-]?N)[ij])"
                  .replace("N", NUMBER)
              + "(?:\\s*[x×]\\s*(?<repeats>\\d{1,15}))?",
          Pattern.CASE_INSENSITIVE);

  public Poles {
    list = List.copyOf(list);
    Limit.ORDER.check(list.size());
    for (int j = 0; j < list.size(); j += list.get(j).isReal() ? 1 : 2) {
      Pole pole = list.get(j);
      if (!pole.isReal() && (j + 1 == list.size() || !list.get(j + 1).equals(pole.conjugate()))) {
        throw new InvalidInputException(
            "The pole " + pole + " must be followed by its conjugate " + pole.conjugate() + ".");
      }
    }
  }

  /** Reads a list such as {@code 0.3, 0.5x64, 0.6+0.3i}; a complex pole brings its conjugate. */
  public static Poles parse(String text) {
    if (text.isBlank()) {
      return NONE;
    }
    List<Pole> poles = new ArrayList<>();
    for (String term : text.split(",", -1)) {
      Matcher match = TERM.matcher(term.strip());
      if (!match.matches()) {
        throw new InvalidInputException(
            "Cannot read " + quoted(term) + " as a pole; write poles like 0.3,0.5x4,0.6+0.3i.");
      }
      Pole pole = pole(match);
      long repeats = match.group("repeats") == null ? 1 : Long.parseLong(match.group("repeats"));
      if (repeats == 0) {
        throw new InvalidInputException(
            quoted(term) + " repeats a pole 0 times; remove it or raise the count.");
      }
      List<Pole> group = pole.isReal() ? List.of(pole) : List.of(pole, pole.conjugate());
      Limit.ORDER.check(poles.size() + repeats * group.size());
      Collections.nCopies((int) repeats, group).forEach(poles::addAll);
    }
    return new Poles(poles);
  }

  private static String quoted(String term) {
    String line = term.strip().replaceAll("\\R|\\p{Cntrl}", " ");
    return '"' + (line.length() > 40 ? line.substring(0, 40) + "..." : line) + '"';
  }

  private static Pole pole(Matcher match) {
    if (match.group("pure") != null) {
      return new Pole(0, Double.parseDouble(match.group("pure")));
    }
    String imaginary = match.group("imaginary");
    return new Pole(
        Double.parseDouble(match.group("real")),
        imaginary == null ? 0 : Double.parseDouble(match.group("sign") + imaginary));
  }

  /** The number of states: a conjugate pair counts as two. */
  public int size() {
    return list.size();
  }

  public boolean isEmpty() {
    return list.isEmpty();
  }

  /** The text that {@link #parse} reads back exactly. */
  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(",");
    int j = 0;
    while (j < list.size()) {
      Pole pole = list.get(j);
      int repeats = 0;
      for (; j < list.size() && list.get(j).equals(pole); j += pole.isReal() ? 1 : 2) {
        repeats++;
      }
      text.add(repeats == 1 ? pole.toString() : pole + "x" + repeats);
    }
    return text.toString();
  }
}
