package org.plr.knime.core.table.internal.run;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.plr.knime.core.model.Event;
import org.plr.knime.core.table.GroupScore;

/** Sums the errors of one series as its rows are written, so that ranking series takes no fit. */
public final class ErrorTally {
  private final double[] errors;
  private final double[] sizes;
  private long rows;
  private long anomalies;

  ErrorTally(int columns) {
    errors = new double[columns];
    sizes = new double[columns];
  }

  void add(AppendedCells cells) {
    rows++;
    anomalies += cells.anyAnomaly() ? 1 : 0;
    for (int column = 0; column < errors.length && !cells.warmUp(); column++) {
      int at = column * AppendedCells.PER_COLUMN;
      if (cells.has(at + AppendedCells.INNOVATION)) {
        double error = cells.number(at + AppendedCells.INNOVATION);
        errors[column] += Math.abs(error);
        sizes[column] += Math.abs(cells.number(at + AppendedCells.PREDICTED) + error);
      }
    }
  }

  /** Whether the series had no row, or only rows that were skipped. */
  public boolean isEmpty() {
    return rows == 0;
  }

  public GroupScore score(String group, List<Event> events, int warnings) {
    OptionalDouble error =
        IntStream.range(0, errors.length)
            .mapToDouble(column -> errors[column] / sizes[column])
            .filter(Double::isFinite)
            .average();
    int open = (int) events.stream().filter(Event::open).count();
    return new GroupScore(group, rows, anomalies, events.size(), open, warnings, error);
  }
}
