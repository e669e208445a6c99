package org.plr.knime.core.model.internal.screening;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Sequences;

/**
 * The rare jumps of a column that are far beyond its usual changes. One that comes back makes wild
 * values, and one that stays is a level shift.
 *
 * @param wild the rows to pass over
 * @param shifts the first row of each new level
 */
public record Jumps(List<Integer> wild, List<Integer> shifts) {
  private static final Jumps NONE = new Jumps(List.of(), List.of());

  private static final int LEAST_ROWS = 12;

  /** A jump is undone within a short run, or by another jump within a share of all rows. */
  private static final int SHORT_RUN = 3;

  private static final int LONGEST_RUN = 48;
  private static final int ROWS_A_RUN = 50;

  /** A jump is undone once less than this share of it is left. */
  private static final double PART = 0.4;

  private static final int SHIFT_WINDOW = 16;
  private static final int MOST_SHIFTS = 3;

  /** A jump is so many times the size that four in five changes stay below. */
  private static final double JUMP = 6;

  /** In a column that wanders, a large change is more often part of its course. */
  private static final double WANDERING_JUMP = 2 * JUMP;

  /** Jumps on more than this share of the rows are normal for the column. */
  private static final double MOST_JUMPS = 0.04;

  /**
   * Finds the jumps.
   *
   * @param adjusted the values without their seasons
   */
  public static Jumps of(double[] values, double[] adjusted) {
    int[] rows = new int[values.length];
    int count = 0;
    for (int row = 0; row < values.length; row++) {
      rows[count] = row;
      count += Double.isNaN(values[row]) ? 0 : 1;
    }
    if (count < LEAST_ROWS) {
      return NONE;
    }
    double[] changes = new double[count - 1];
    Arrays.setAll(changes, i -> adjusted[rows[i + 1]] - adjusted[rows[i]]);
    double limit = limit(changes);
    List<Integer> jumps = new ArrayList<>();
    for (int i = 0; i < changes.length; i++) {
      double change = values[rows[i + 1]] - values[rows[i]];
      if (Math.abs(changes[i]) > limit * Math.sqrt(rows[i + 1] - rows[i])
          && change / changes[i] > 0.5) {
        jumps.add(i);
      }
    }
    // Where jumps are common, only one far larger than the others counts.
    int most = 4 + (int) (MOST_JUMPS * count);
    if (jumps.size() > most) {
      double[] sizes = jumps.stream().mapToDouble(i -> Math.abs(changes[i])).sorted().toArray();
      jumps.removeIf(i -> Math.abs(changes[i]) < JUMP * sizes[sizes.length - most]);
    }
    Jumps found = classify(jumps, changes, rows);
    return found.shiftsAreReal(adjusted) ? found : new Jumps(found.wild, List.of());
  }

  /**
   * Shifts count only if removing them brings the column nearer a straight line. Removing the
   * refills of a tank, say, would leave an endless fall.
   */
  private boolean shiftsAreReal(double[] adjusted) {
    if (shifts.isEmpty() || shifts.size() > MOST_SHIFTS) {
      return false;
    }
    double[] tame = masked(adjusted);
    return scatter(Sequences.plus(tame, offsets(tame))) < scatter(tame);
  }

  private static double scatter(double[] values) {
    return Arrays.stream(Sequences.offLine(values)).map(value -> value * value).sum();
  }

  /** In rare demand every sale is a jump, so only one that dwarfs the others is wild. */
  public static Jumps amongSales(double[] values) {
    double[] sales = Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
    if (sales.length < LEAST_ROWS / 2) {
      return NONE;
    }
    double limit = JUMP * JUMP * sales[sales.length * 4 / 5];
    return new Jumps(
        IntStream.range(0, values.length).filter(row -> values[row] > limit).boxed().toList(),
        List.of());
  }

  /** What further shifts add each row. One shift is taken for an event that will not recur. */
  public double shiftVariance(double[] values) {
    if (shifts.size() < 2) {
      return 0;
    }
    double[] bridged = Sequences.bridged(masked(values));
    DoubleSummaryStatistics squares =
        shifts.stream()
            .mapToDouble(row -> Math.pow(bridged[row] - bridged[row - 1], 2))
            .summaryStatistics();
    return (squares.getSum() - squares.getMax()) / values.length;
  }

  /** A wild last value may yet be the start of a new level, unless it is far out of all range. */
  public double lastVariance(double[] values) {
    int last = values.length - 1;
    if (!wild.contains(last)) {
      return 0;
    }
    double[] tame = Sequences.bridged(masked(values));
    DoubleSummaryStatistics seen = Arrays.stream(tame).summaryStatistics();
    double jump = Math.abs(values[last] - tame[last]);
    return jump < JUMP * (seen.getMax() - seen.getMin()) ? jump * jump / 3 : 0;
  }

  public boolean isEmpty() {
    return wild.isEmpty() && shifts.isEmpty();
  }

  /** A copy in which the wild values are missing. */
  public double[] masked(double[] values) {
    double[] masked = values.clone();
    wild.forEach(row -> masked[row] = Double.NaN);
    return masked;
  }

  /** What brings each row to the last level. */
  public double[] offsets(double[] adjusted) {
    double[] offsets = new double[adjusted.length];
    for (int i = 0; i < shifts.size(); i++) {
      int shift = shifts.get(i);
      int from = Math.max(i == 0 ? 0 : shifts.get(i - 1), shift - SHIFT_WINDOW);
      int to =
          Math.min(
              i + 1 < shifts.size() ? shifts.get(i + 1) : adjusted.length, shift + SHIFT_WINDOW);
      double size = edge(adjusted, shift, to) - edge(adjusted, shift - 1, from - 1);
      for (int row = 0; row < shift && !Double.isNaN(size); row++) {
        offsets[row] += size;
      }
    }
    return offsets;
  }

  /** The level at one side of a shift: the mean of some rows, or the nearest if they move. */
  private static double edge(double[] values, int nearest, int end) {
    double mean = Double.NaN;
    double last = Double.NaN;
    double changes = 0;
    double squares = 0;
    int count = 0;
    double first = Double.NaN;
    for (int row = nearest; row != end; row += end > nearest ? 1 : -1) {
      double value = values[row];
      if (Double.isNaN(value)) {
        continue;
      }
      if (count++ == 0) {
        first = value;
        mean = value;
      } else {
        changes += (value - last) * (value - last);
        squares += (value - mean) * (value - mean) * (count - 1) / count;
        mean += (value - mean) / count;
      }
      last = value;
    }
    // For noise about a level the changes are twice the squares; for a walk or a slope, less.
    return changes > squares ? mean : first;
  }

  private static Jumps classify(List<Integer> jumps, double[] changes, int[] rows) {
    List<Integer> wild = new ArrayList<>();
    List<Integer> shifts = new ArrayList<>();
    int done = -1;
    for (int jump : jumps) {
      if (jump <= done) {
        continue;
      }
      int back = comesBackAt(changes, jump);
      if (back < 0 && jump == changes.length - 1 && shifts.size() <= wild.size()) {
        back = jump + 1;
      }
      for (int i = jump + 1; i <= back; i++) {
        wild.add(rows[i]);
      }
      done = Math.max(jump, back);
      if (back < 0 && jump == 0) {
        wild.add(rows[0]);
      } else if (back < 0) {
        shifts.add(rows[jump + 1]);
      }
    }
    return new Jumps(wild, shifts);
  }

  /** The change that undoes a jump, or −1. */
  private static int comesBackAt(double[] changes, int jump) {
    double away = changes[jump];
    int longest = Math.max(SHORT_RUN, Math.min(LONGEST_RUN, changes.length / ROWS_A_RUN));
    for (int i = jump + 1; i < Math.min(changes.length, jump + 1 + longest); i++) {
      away += changes[i];
      boolean abrupt = i <= jump + SHORT_RUN || -changes[i] / changes[jump] > PART;
      if (abrupt && away / changes[jump] < PART) {
        return i;
      }
    }
    return -1;
  }

  /** The size beyond which a change is a jump. */
  private static double limit(double[] changes) {
    double[] longer = new double[changes.length - 2];
    Arrays.setAll(longer, i -> changes[i] + changes[i + 1] + changes[i + 2]);
    double usual = usualSize(changes);
    // Over three rows, changes add up by √3 in a random walk, and not at all in noise.
    return usual * (usualSize(longer) > 1.4 * usual ? WANDERING_JUMP : JUMP);
  }

  private static double usualSize(double[] changes) {
    double[] sizes = new double[changes.length];
    Arrays.setAll(sizes, i -> Math.abs(changes[i]));
    Arrays.sort(sizes);
    return Math.max(1e-12, Sequences.quantile(sizes, 0.8));
  }
}
