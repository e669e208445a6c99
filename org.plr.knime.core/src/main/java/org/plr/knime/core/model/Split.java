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
   * @param factors where the parts multiply, the same part as a factor on the sum of the parts
   *     before it, so that the column is also the level times all factors. Empty for the level and
   *     where the parts only add; NaN where that sum is not positive or the value is NaN.
   */
  public record Part(Kind kind, String name, List<Double> values, List<Double> factors) {
    /** A part that only adds. */
    public Part(Kind kind, String name, List<Double> values) {
      this(kind, name, values, List.of());
    }
  }
}
