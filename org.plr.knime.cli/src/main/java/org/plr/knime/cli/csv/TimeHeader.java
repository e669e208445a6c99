package org.plr.knime.cli.csv;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plr.knime.core.table.TimeSettings;

/**
 * A header that ends in time stamps, as that of a file whose series run along the rows does.
 *
 * @param firstColumn the first that has a stamp; those before it hold labels
 * @param stamps without a prefix such as the d_ of d_1, d_2, d_3
 * @param prefixed whether they had one, and so may as well be the names of columns
 */
public record TimeHeader(int firstColumn, List<String> stamps, boolean prefixed) {
  private static final int FEWEST_STAMPS = 4;
  private static final Pattern COUNTED = Pattern.compile("(\\D*)(\\d{1,9})(?:\\.0)?");

  /** Empty for any other header. */
  public static Optional<TimeHeader> of(List<String> names) {
    if (names.size() <= FEWEST_STAMPS || !names.get(names.size() - 1).matches(".*\\d.*")) {
      return Optional.empty();
    }
    for (int first = 1; first <= Math.min(20, names.size() - FEWEST_STAMPS); first++) {
      List<String> rest = names.subList(first, names.size());
      if (!rest.contains("") && TimeSettings.readsAsTime(rest)) {
        return Optional.of(new TimeHeader(first, rest, false));
      }
      Optional<TimeHeader> counted = counted(first, rest);
      if (counted.isPresent()) {
        return counted;
      }
    }
    return Optional.empty();
  }

  /** Numbers that rise or fall throughout, after one prefix or none. */
  private static Optional<TimeHeader> counted(int first, List<String> names) {
    Set<String> prefixes = new HashSet<>();
    Set<Integer> directions = new HashSet<>();
    List<String> stamps = new ArrayList<>();
    for (String name : names) {
      Matcher counted = COUNTED.matcher(name);
      if (!counted.matches()) {
        return Optional.empty();
      }
      prefixes.add(counted.group(1));
      if (!stamps.isEmpty()) {
        directions.add(
            Integer.signum(
                Integer.parseInt(counted.group(2))
                    - Integer.parseInt(stamps.get(stamps.size() - 1))));
      }
      stamps.add(counted.group(2));
    }
    return prefixes.size() == 1 && directions.size() == 1 && !directions.contains(0)
        ? Optional.of(new TimeHeader(first, stamps, !prefixes.contains("")))
        : Optional.empty();
  }
}
