package org.plr.knime.core.model.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Finds the stretches of a column that cannot be real: it leaps far from all its ordinary values,
 * shows nonsense or one fixed value, and comes back. A peak of demand is just as far out, so a
 * positive column's high values stay unless they are absurd.
 */
final class Outages {
  private static final int LEAST_ROWS = 16;

  /**
   * The ordinary values are the middle three quarters. A stretch begins at the first of these
   * distances from them, in multiples of their spread, and must reach the second.
   */
  private static final double ODD = 1.5;

  private static final double WILD = 6;

  /** No peak of a positive column is this many times the highest of its other values. */
  private static final double ABSURD = 100;

  /** Nonsense may pass through the ordinary values, for a row or two. */
  private static final int LEAST_ROWS_BETWEEN = 3;

  /** A jump is so many times the median change. */
  private static final double JUMP = 8;

  private static final int LEAST_ROWS_TO_TELL = 4;
  private static final int LONGEST_DEAD_TIME = 64;
  private static final int MOST_ROWS = 200;
  private static final int MOST_STRETCHES = 64;

  private final double[] values;
  private final double low;
  private final double high;
  private final double spread;
  private final double least;
  private final double most;

  /** False for a count or a flat line, whose few levels do not show what is possible. */
  private final boolean varied;

  private Outages(double[] values) {
    this.values = values;
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    while (count > 0 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    boolean enough = count >= LEAST_ROWS;
    least = enough ? sorted[0] : 0;
    low = enough ? sorted[count / 8] : 0;
    high = enough ? sorted[count - 1 - count / 8] : 0;
    most = enough ? sorted[count - 1] : 0;
    spread = high - low;
    varied = enough && MissingCodes.hasManyLevels(sorted, count / 8, count - count / 8);
  }

  static List<Stretch> in(double[] values, List<double[]> inputs) {
    Outages column = new Outages(values);
    if (!column.varied) {
      return List.of();
    }
    List<Stretch> found = column.noiseBursts();
    if (column.isWild(column.least) || column.isWild(column.most)) {
      found.addAll(column.excursions());
    }
    // A long stretch is a real state of the series, such as a machine at work.
    found.removeIf(
        each -> each.rows() > Math.min(MOST_ROWS, values.length / 8) && !column.isFrozen(each));
    for (int input = 0; input < inputs.size() && !found.isEmpty(); input++) {
      found.removeIf(new Outages(inputs.get(input))::isOddBefore);
    }
    return found.stream().mapToInt(Stretch::rows).sum() <= values.length / 6 ? found : List.of();
  }

  /** Where the column jumps about, row after row, to both sides of its ordinary values. */
  private List<Stretch> noiseBursts() {
    if (Math.min(beyond(least), beyond(most)) <= spread) {
      return new ArrayList<>();
    }
    double[] changes = new double[values.length];
    Arrays.setAll(changes, row -> row > 0 ? Math.abs(values[row] - values[row - 1]) : 0);
    double[] sorted = Arrays.stream(changes).filter(change -> change > 0).sorted().toArray();
    double jump = sorted.length > 0 ? JUMP * sorted[sorted.length / 2] : Double.MAX_VALUE;
    List<Stretch> found = joined(Stretch.where(changes, change -> change > jump));
    // The last jump lands on the first row that is sound again.
    found.replaceAll(
        each -> new Stretch(each.start(), each.end() - (each.end() < values.length ? 1 : 0)));
    found.removeIf(
        each ->
            each.rows() < 2 * LEAST_ROWS_TO_TELL
                || each.start() < LEAST_ROWS_TO_TELL
                || within(each).noneMatch(value -> value < low - spread)
                || within(each).noneMatch(value -> value > high + spread));
    return found;
  }

  private List<Stretch> excursions() {
    List<Stretch> wild = joined(Stretch.where(values, value -> beyond(value) > ODD * spread));
    wild.removeIf(each -> within(each).noneMatch(this::isWild));
    if (wild.size() > MOST_STRETCHES) {
      return List.of();
    }
    double[] others = values.clone();
    wild.forEach(each -> each.mask(others));
    double highest = Arrays.stream(others).filter(value -> !Double.isNaN(value)).max().orElse(0);
    boolean calm = beyond(highest) <= ODD * spread;
    wild.removeIf(each -> !isAbrupt(each) || !isUnreal(each, highest, calm));
    return wild;
  }

  private boolean isOddBefore(Stretch effect) {
    Stretch cause = new Stretch(Math.max(0, effect.start() - LONGEST_DEAD_TIME), effect.end());
    return within(cause).anyMatch(value -> beyond(value) > ODD * spread);
  }

  private static List<Stretch> joined(List<Stretch> stretches) {
    List<Stretch> joined = new ArrayList<>();
    for (Stretch next : stretches) {
      int last = joined.size() - 1;
      if (last >= 0 && next.start() - joined.get(last).end() < LEAST_ROWS_BETWEEN) {
        joined.set(last, new Stretch(joined.get(last).start(), next.end()));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }

  private double beyond(double value) {
    return Math.max(low - value, value - high);
  }

  private boolean isWild(double value) {
    return beyond(value) > WILD * spread;
  }

  private DoubleStream within(Stretch stretch) {
    return Arrays.stream(values, stretch.start(), stretch.end())
        .filter(value -> !Double.isNaN(value));
  }

  /** Whether it reaches half its height in one row, which growth and step responses do not. */
  private boolean isAbrupt(Stretch stretch) {
    double farthest = within(stretch).map(this::beyond).max().orElseThrow();
    return Math.max(beyond(values[stretch.start()]), largestChange(stretch)) > farthest / 2;
  }

  private boolean isUnreal(Stretch stretch, double highest, boolean calm) {
    double bottom = within(stretch).min().orElseThrow();
    double top = within(stretch).max().orElseThrow();
    boolean lasts = stretch.rows() >= LEAST_ROWS_TO_TELL;
    boolean erratic = isErratic(stretch, Math.max(beyond(bottom), beyond(top)));
    boolean atAnEnd = stretch.start() == 0 || stretch.end() == values.length;
    if (atAnEnd && stretch.rows() > 2 && !erratic) {
      // The series may have started far off, or have moved for good.
      return false;
    }
    if (bottom < 0) {
      return true;
    }
    boolean frozen = lasts && isFrozen(stretch) && bottom != 0;
    return top > ABSURD * highest || (calm && (erratic || frozen));
  }

  private boolean isFrozen(Stretch stretch) {
    return largestChange(stretch) == 0;
  }

  private double largestChange(Stretch stretch) {
    double largest = 0;
    for (int row = stretch.start() + 1; row < stretch.end(); row++) {
      double change = Math.abs(values[row] - values[row - 1]);
      largest = change > largest ? change : largest;
    }
    return largest;
  }

  /** Whether it travels its own height many times. A real peak goes up and down once. */
  private boolean isErratic(Stretch stretch, double height) {
    double[] path = within(stretch).toArray();
    double length = 0;
    for (int at = 1; at < path.length; at++) {
      length += Math.abs(path[at] - path[at - 1]);
    }
    return length > height * Math.max(2.5, path.length / 6.0);
  }
}
