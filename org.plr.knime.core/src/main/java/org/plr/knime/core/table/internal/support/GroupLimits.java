package org.plr.knime.core.table.internal.support;

import java.util.function.Supplier;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/** Refuses a group column that is likely to be the wrong one. */
public final class GroupLimits {
  private GroupLimits() {}

  /** Checks a new group, with which there are {@code count}. */
  public static void check(String name, long count, Supplier<String> place) {
    if (name.length() > Limit.GROUP_NAME.maximum()) {
      throw new InvalidInputException(
          "The group at %s has a name of more than %s characters; check the group column."
              .formatted(place.get(), Limit.GROUP_NAME.maximum()));
    }
    if (count > Limit.GROUPS.maximum()) {
      throw new InvalidInputException(
          "There are more than %s groups by %s; check the group column, or split the table by group."
              .formatted(Limit.GROUPS.maximum(), place.get()));
    }
  }
}
