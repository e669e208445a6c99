package org.plr.knime.cli.csv;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the first rows of a file say about its decimal mark. */
final class DecimalEvidence {
  private final Layout layout;
  private final @Nullable DecimalMark given;
  private final @Nullable DecimalMark ofFile;

  DecimalEvidence(Layout layout, @Nullable DecimalMark given) {
    this.layout = layout;
    this.given = given;
    Set<DecimalMark> shown = EnumSet.noneOf(DecimalMark.class);
    for (int column = 0; column < layout.names().size(); column++) {
      DecimalMark mark = shownBy(column);
      if (mark != null && holdsFractions(column, mark)) {
        shown.add(mark);
      }
    }
    ofFile = shown.size() == 1 ? shown.iterator().next() : null;
  }

  /** The mark that the user, the column or else the other columns show; null if none does. */
  @Nullable DecimalMark known(int column) {
    if (given != null) {
      return given;
    }
    DecimalMark own = shownBy(column);
    // A column of whole numbers stays open, so that a later cell can still settle it.
    return own != null || cells(column).stream().noneMatch(DecimalEvidence::isAmbiguous)
        ? own
        : ofFile;
  }

  /** The mark that goes with the delimiter, unless the column reads like 987 and 1.234. */
  @Nullable DecimalMark presumed(int column) {
    if (ofFile != null) {
      return ofFile;
    }
    if (layout.delimiter() == ',' && layout.names().size() > 1) {
      return DecimalMark.POINT;
    }
    List<String> cells = cells(column);
    boolean likeGrouping =
        cells.stream().anyMatch(DecimalEvidence::isAmbiguous)
            && cells.stream().anyMatch(cell -> cell.matches("-?[1-9]\\d\\d"));
    if (likeGrouping) {
      return null;
    }
    return layout.delimiter() == ';' && layout.names().size() > 1
        ? DecimalMark.COMMA
        : DecimalMark.POINT;
  }

  /** The mark of a column that is only passed on; null unless it clearly holds fractions. */
  @Nullable DecimalMark ofPassedColumn(int column) {
    DecimalMark mark = known(column);
    mark = mark == null ? presumed(column) : mark;
    return mark != null && holdsFractions(column, mark) ? mark : null;
  }

  private @Nullable DecimalMark shownBy(int column) {
    for (String cell : cells(column)) {
      if (cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0) {
        boolean point = DecimalMark.POINT.read(cell) != null;
        if (point != (DecimalMark.COMMA.read(cell) != null)) {
          return point ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        if (!point) {
          return null;
        }
      }
    }
    return null;
  }

  private boolean holdsFractions(int column, DecimalMark mark) {
    List<String> cells = cells(column);
    return cells.stream().anyMatch(cell -> cell.indexOf(mark.mark()) >= 0)
        && cells.stream().allMatch(cell -> mark.read(cell) != null);
  }

  private static boolean isAmbiguous(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return false;
    }
    return DecimalMark.POINT.read(cell) != null && DecimalMark.COMMA.read(cell) != null;
  }

  private List<String> cells(int column) {
    return layout.sample().stream()
        .map(row -> row.cell(column))
        .filter(cell -> !Cells.isMissing(cell))
        .toList();
  }
}
