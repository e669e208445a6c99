package org.plr.knime.core.model;

import java.util.List;

/**
 * A column's latest rows and its forecast, as a sum of parts.
 *
 * @param pastRows how many of each part's values come before the forecast
 */
public record Split(String column, int pastRows, List<Part> parts) {
  /** What a part stands for. */
  public enum Kind {
    LEVEL,
    SEASON,
    /** An input's effect, measured from its mean. */
    INPUT,
    /** What the other parts leave; NaN where the column has no value. */
    REST
  }

  /**
   * One part, with a value for each row.
   *
   * @param name an input's name, or such as "Level" or "Season of 7 rows"
   */
  public record Part(Kind kind, String name, List<Double> values) {}
}
