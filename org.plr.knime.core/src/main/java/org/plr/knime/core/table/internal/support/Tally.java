package org.plr.knime.core.table.internal.support;

import java.util.List;
import java.util.function.Supplier;
import org.plr.knime.core.table.TableSettings;

/** Counts one kind of fault and remembers where it came first. */
public final class Tally {
  private long count;
  private String firstPlace = "";

  public void add(Supplier<String> place) {
    if (count++ == 0) {
      firstPlace = place.get();
    }
  }

  public long count() {
    return count;
  }

  /** Adds a line such as "Missing values: 3, first at line 7. They are…", if there were any. */
  public void report(List<String> warnings, String what, String consequence) {
    if (count > 0) {
      String where = count == 1 ? ", at " : ", first at ";
      warnings.add(what + ": " + count + where + firstPlace + ". " + consequence);
    }
  }

  /** As {@link #report}, where groups were counted; a table without groups needs no count. */
  public void reportGroups(
      List<String> warnings, TableSettings settings, String what, String consequence) {
    if (count > 0) {
      String where = count == 1 ? " in " : " in " + count + " groups, first in ";
      warnings.add(
          what + (settings.group().isPresent() ? where + firstPlace : "") + ". " + consequence);
    }
  }
}
