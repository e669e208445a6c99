package org.plr.knime.core.table;

import java.util.List;

/**
 * An input column that holds words. The model sees one input of 0 or 1 for each level but the base.
 *
 * @param base the level that the others are compared with; "" stands for an empty cell
 * @param levels the other levels; none until a table has been learnt
 */
public record TextInput(String column, String base, List<String> levels) {
  public TextInput {
    levels = List.copyOf(levels);
  }

  /** The model's inputs, such as {@code weather=rain}; the column itself until it has levels. */
  public List<String> inputs() {
    return levels.isEmpty()
        ? List.of(column)
        : levels.stream().map(level -> column + "=" + level).toList();
  }
}
