package org.plr.knime.core.table.internal.run.feed;

import java.util.List;
import org.plr.knime.core.table.Cells;
import org.plr.knime.core.table.Column;

/** A copy of appended cells, which are numbers, flags and text. NaN stands for absent. */
public final class CellBuffer implements Cells {
  private final Column.Type[] types;
  private final double[] numbers;
  private final String[] texts;

  public CellBuffer(List<Column> columns) {
    types = columns.stream().map(Column::type).toArray(Column.Type[]::new);
    numbers = new double[types.length];
    texts = new String[types.length];
  }

  public int width() {
    return types.length;
  }

  /** Copies the first {@code count} cells of others to those from {@code start} on. */
  public void set(int start, Cells others, int count) {
    for (int from = 0; from < count; from++) {
      int to = start + from;
      if (!others.has(from)) {
        numbers[to] = Double.NaN;
      } else if (types[to] == Column.Type.NUMBER) {
        numbers[to] = others.number(from);
      } else if (types[to] == Column.Type.FLAG) {
        numbers[to] = others.flag(from) ? 1 : 0;
      } else {
        numbers[to] = 0;
        texts[to] = (String) others.value(from);
      }
    }
  }

  public void writeTo(Packet packet) {
    for (int column = 0; column < types.length; column++) {
      if (types[column] == Column.Type.NUMBER) {
        packet.putDouble(numbers[column]);
      } else {
        packet.putCount(has(column) ? 1 + (long) numbers[column] : 0);
        if (types[column] != Column.Type.FLAG && has(column)) {
          packet.putText(texts[column]);
        }
      }
    }
  }

  public void readFrom(Packet packet) {
    for (int column = 0; column < types.length; column++) {
      if (types[column] == Column.Type.NUMBER) {
        numbers[column] = packet.takeDouble();
      } else {
        long code = packet.takeCount();
        numbers[column] = code == 0 ? Double.NaN : (double) (code - 1);
        if (types[column] != Column.Type.FLAG && has(column)) {
          texts[column] = packet.takeText();
        }
      }
    }
  }

  @Override
  public boolean has(int column) {
    return !Double.isNaN(numbers[column]);
  }

  @Override
  public Object value(int column) {
    return switch (types[column]) {
      case NUMBER -> number(column);
      case FLAG -> flag(column);
      default -> texts[column];
    };
  }

  @Override
  public double number(int column) {
    return numbers[column];
  }

  @Override
  public boolean flag(int column) {
    return numbers[column] == 1;
  }
}
