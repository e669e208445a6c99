package org.plr.knime.core.table;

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
}
