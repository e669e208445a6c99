package org.plr.knime.core.table.internal.support;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.plr.knime.core.table.Column;

/** Lists a table's columns, type by type. */
public final class Header {
  private final List<Column> columns = new ArrayList<>();

  public Header text(String... names) {
    return add(Column.Type.TEXT, names);
  }

  public Header number(String... names) {
    return add(Column.Type.NUMBER, names);
  }

  public Header integer(String... names) {
    return add(Column.Type.INTEGER, names);
  }

  public Header flag(String... names) {
    return add(Column.Type.FLAG, names);
  }

  public List<Column> columns() {
    return List.copyOf(columns);
  }

  /** The column under a name that is not yet taken, such as "x (#1)"; takes that name. */
  public static Column uniqueIn(Column column, Set<String> taken) {
    String unique = column.name();
    for (int copy = 1; !taken.add(unique); copy++) {
      unique = column.name() + " (#" + copy + ")";
    }
    return new Column(unique, column.type());
  }

  private Header add(Column.Type type, String... names) {
    for (String name : names) {
      columns.add(new Column(name, type));
    }
    return this;
  }
}
