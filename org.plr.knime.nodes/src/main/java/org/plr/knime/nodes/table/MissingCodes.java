package org.plr.knime.nodes.table;

import java.util.List;
import org.knime.core.data.DataCell;

/** The numbers that stand for "missing" in a table, such as −200. */
public final class MissingCodes {
  private final double[] codes;

  public MissingCodes(List<Double> codes) {
    this.codes = codes.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** A cell's number, or NaN if it is missing or one of the codes. */
  public double number(DataCell cell) {
    double value = ColumnRole.number(cell);
    for (double code : codes) {
      if (value == code) {
        return Double.NaN;
      }
    }
    return value;
  }
}
