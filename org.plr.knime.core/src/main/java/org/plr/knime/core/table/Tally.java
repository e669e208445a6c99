package org.plr.knime.core.table;

import java.util.List;
import java.util.function.Supplier;

/** Counts one kind of fault and remembers where it came first. */
final class Tally {
  private long count;
  private String firstPlace = "";

  void add(Supplier<String> place) {
    if (count++ == 0) {
      firstPlace = place.get();
    }
  }

  long count() {
    return count;
  }

  /** Adds a line such as "Missing values: 3, first at line 7. They are…", if there were any. */
  void report(List<String> warnings, String what, String consequence) {
    if (count > 0) {
      String where = count == 1 ? ", at " : ", first at ";
      warnings.add(what + ": " + count + where + firstPlace + ". " + consequence);
    }
  }

  /** As {@link #report}, where groups were counted; a table without groups needs no count. */
  void reportGroups(
      List<String> warnings, TableSettings settings, String what, String consequence) {
    if (count > 0) {
      String where = count == 1 ? " in " : " in " + count + " groups, first in ";
      warnings.add(
          what + (settings.group().isPresent() ? where + firstPlace : "") + ". " + consequence);
    }
  }
}
