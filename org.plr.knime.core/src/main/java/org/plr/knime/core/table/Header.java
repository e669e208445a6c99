package org.plr.knime.core.table;

import java.util.ArrayList;
import java.util.List;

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

  private Header add(Column.Type type, String... names) {
    for (String name : names) {
      columns.add(new Column(name, type));
    }
    return this;
  }
}
