package org.plr.knime.core.table;

/**
 * A column whose values tell series apart. Result tables give it back under its name and type.
 *
 * @param int32 whether the caller holds its whole numbers in 32 bits; it is only carried along
 */
public record GroupColumn(String name, Column.Type type, boolean int32) {
  /** A column of text. */
  public static GroupColumn of(String name) {
    return new GroupColumn(name, Column.Type.TEXT, false);
  }
}
