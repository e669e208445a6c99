package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Lists a table's columns, type by type. */
final class Header {
  private final List<Column> columns = new ArrayList<>();

  Header text(String... names) {
    return add(Column.Type.TEXT, names);
  }

  Header number(String... names) {
    return add(Column.Type.NUMBER, names);
  }

  Header integer(String... names) {
    return add(Column.Type.INTEGER, names);
  }

  Header flag(String... names) {
    return add(Column.Type.FLAG, names);
  }

  List<Column> columns() {
    return List.copyOf(columns);
  }

  /** The column under a name that is not yet taken, such as "x (#1)"; takes that name. */
  static Column uniqueIn(Column column, Set<String> taken) {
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
