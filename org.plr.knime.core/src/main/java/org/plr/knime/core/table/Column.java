package org.plr.knime.core.table;

import java.util.Set;

/** The name and type of a column. */
public record Column(String name, Type type) {
  /** What a column holds, with the class that {@link Cells#value} gives for it. */
  public enum Type {
    /** {@link String}. */
    TEXT,
    /** A finite {@link Double}. */
    NUMBER,
    /** {@link Long}. */
    INTEGER,
    /** {@link Boolean}. */
    FLAG,
    /** {@link java.time.LocalDate}. */
    DATE,
    /** {@link java.time.LocalTime}. */
    TIME,
    /** {@link java.time.LocalDateTime}. */
    DATE_TIME,
    /** {@link java.time.ZonedDateTime}. */
    ZONED_DATE_TIME
  }

  /** This column under a name that is not yet taken, such as "x (#1)"; takes that name. */
  Column uniqueIn(Set<String> taken) {
    String unique = name;
    for (int copy = 1; !taken.add(unique); copy++) {
      unique = name + " (#" + copy + ")";
    }
    return new Column(unique, type);
  }
}
