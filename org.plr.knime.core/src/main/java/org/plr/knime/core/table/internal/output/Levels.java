package org.plr.knime.core.table.internal.output;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.Column;
import org.plr.knime.core.table.internal.support.Header;

/** The further levels of confidence at which a forecast table has intervals. */
public final class Levels {
  private static final int MOST = 50;

  private Levels() {}

  /**
   * These columns, such as lower_80 and upper_80 for each level, and any totals. Refuses a bad
   * level.
   */
  public static List<Column> appendedTo(List<Column> columns, List<Double> levels, boolean totals) {
    List<Column> all = new ArrayList<>(columns);
    Set<String> taken = new HashSet<>();
    columns.forEach(column -> taken.add(column.name()));
    for (double level : checked(levels)) {
      String percent =
          BigDecimal.valueOf(level).movePointRight(2).stripTrailingZeros().toPlainString();
      for (String end : List.of("lower_", "upper_")) {
        all.add(Header.uniqueIn(new Column(end + percent, Column.Type.NUMBER), taken));
      }
    }
    for (String name :
        totals ? List.of("total", "total_lower", "total_upper") : List.<String>of()) {
      all.add(Header.uniqueIn(new Column(name, Column.Type.NUMBER), taken));
    }
    return List.copyOf(all);
  }

  /** Each level once, in the order given. */
  static List<Double> checked(List<Double> levels) {
    for (double level : levels) {
      if (!(level > 0 && level < 1)) {
        throw new InvalidInputException(
            "The option \"level\" is "
                + level
                + "; change it to a share between 0 and 1, such as 0.8.");
      }
    }
    if (levels.size() > MOST) {
      throw new InvalidInputException(
          "The option \"level\" has " + levels.size() + " values; give at most " + MOST + ".");
    }
    return levels.stream().distinct().toList();
  }
}
