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
 * A header that is mostly time stamps, as that of a file whose series run along the rows is.
 *
 * @param firstColumn the first that has a stamp; the columns beside the stamps hold labels
 * @param stamps without a prefix such as the d_ of d_1, d_2, d_3
 * @param prefixed whether they had one, and so may as well be the names of columns
 */
public record TimeHeader(int firstColumn, List<String> stamps, boolean prefixed) {
  public static final int FEWEST_STAMPS = 4;

  private static final int MOST_LABELS_BEFORE = 20;
  private static final int MOST_LABELS_AFTER = 4;
  private static final Pattern COUNTED = Pattern.compile("(\\D*)(\\d{1,9})(?:\\.0)?");

  /** Empty for any other header. */
  public static Optional<TimeHeader> of(List<String> names) {
    int end = names.size();
    while (end > 0 && !hasDigit(names.get(end - 1))) {
      end--;
    }
    if (end < names.size() - MOST_LABELS_AFTER) {
      return Optional.empty();
    }
    for (int first = end == names.size() ? 1 : 0;
        first <= Math.min(MOST_LABELS_BEFORE, end - FEWEST_STAMPS);
        first++) {
      List<String> rest = names.subList(first, end);
      if (rest.stream().allMatch(TimeHeader::hasDigit)) {
        Optional<TimeHeader> header =
            TimeSettings.readsAsTime(rest)
                ? Optional.of(new TimeHeader(first, rest, false))
                : counted(first, rest);
        if (header.isPresent()) {
          return header;
        }
      }
    }
    return Optional.empty();
  }

  public boolean hasStampAt(int column) {
    return column >= firstColumn && column < firstColumn + stamps.size();
  }

  int firstLabelColumn() {
    return firstColumn > 0 ? 0 : stamps.size();
  }

  private static boolean hasDigit(String name) {
    return name.chars().anyMatch(Character::isDigit);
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
