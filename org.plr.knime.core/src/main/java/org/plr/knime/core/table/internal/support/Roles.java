package org.plr.knime.core.table.internal.support;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plr.knime.core.InvalidInputException;

/** Refuses a column that is chosen for two uses. */
public final class Roles {
  private final Map<String, String> roleByColumn = new HashMap<>();

  /** Gives columns a role, such as "the time column". */
  public Roles add(List<String> columns, String role) {
    for (String column : columns) {
      String earlier = roleByColumn.put(column, role);
      if (earlier != null) {
        throw new InvalidInputException(
            "The column "
                + Words.quote(column)
                + (earlier.equals(role)
                    ? " is chosen twice; choose it once."
                    : " cannot be both %s and %s."
                        .formatted(earlier.replace(" column", ""), role)));
      }
    }
    return this;
  }
}
