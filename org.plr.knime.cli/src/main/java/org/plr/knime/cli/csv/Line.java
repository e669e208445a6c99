package org.plr.knime.cli.csv;

/** One record of a file: its trimmed cells and the line on which it starts. */
final class Line {
  final long number;
  final String[] cells;

  /** Whether any cell was in quotes, which tells an empty value from an empty line. */
  final boolean quoted;

  Line(long number, String[] cells, boolean quoted) {
    this.number = number;
    this.cells = cells;
    this.quoted = quoted;
  }

  /** The cell, or nothing where the line is too short. */
  String cell(int column) {
    return column < cells.length ? cells[column] : "";
  }

  /** The number of cells up to the last one that holds something. */
  int filledWidth() {
    int width = cells.length;
    while (width > 0 && cells[width - 1].isEmpty()) {
      width--;
    }
    return width;
  }

  boolean isBlank() {
    return filledWidth() == 0;
  }
}
