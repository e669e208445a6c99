package org.plr.knime.core.model.internal.screening;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the values that stand for "missing": a signal's lowest or highest value, repeated exactly,
 * with a wide gap between it and all others. A saturated signal has no gap. The state of a switch
 * or a closed shop has one, so a value that does not look like a code must also be rare, come back
 * at odd times, and have no input to explain it.
 */
final class MissingCodes {
  record Code(double value, int rows) {}

  private static final int MOST_CODES = 4;
  private static final int LEAST_OTHER_ROWS = 8;

  /** With fewer different values a signal is a switch or a count, whose gaps mean nothing. */
  private static final int MANY_LEVELS = 8;

  private static final double MOST_SHARE = 0.15;
  private static final double MOST_SHARE_OF_ZEROS = 0.03;

  /** What loggers write, besides a run of nines: the ends of their number formats. */
  private static final double[] FORMAT_ENDS = {
    32_767, 32_768, 65_535, 2_147_483_647, 2_147_483_648.0
  };

  private static final double ABSURD = 1e20;

  private final double[] values;
  private final List<double[]> inputs;
  private final boolean isInput;
  private final double[] sorted;

  /** The sorted values that are not masked. */
  private int from;

  private int to;

  private MissingCodes(double[] values, List<double[]> inputs, boolean isInput) {
    this.values = values;
    this.inputs = inputs;
    this.isInput = isInput;
    sorted = values.clone();
    Arrays.sort(sorted);
    to = sorted.length;
    while (to > 0 && Double.isNaN(sorted[to - 1])) {
      to--;
    }
  }

  /** Turns the codes into NaN, and returns them. */
  static List<Code> maskInColumn(double[] values, List<double[]> inputs) {
    return new MissingCodes(values, inputs, false).mask();
  }

  /** Unusual values of an input are often a deliberate test, so only well-known codes count. */
  static List<Code> maskInInput(double[] values) {
    return new MissingCodes(values, List.of(), true).mask();
  }

  private List<Code> mask() {
    List<Code> codes = new ArrayList<>();
    boolean found = true;
    while (found && codes.size() < MOST_CODES) {
      found = maskEnd(true, codes) || maskEnd(false, codes);
    }
    return codes;
  }

  private boolean maskEnd(boolean low, List<Code> codes) {
    if (to - from <= LEAST_OTHER_ROWS) {
      return false;
    }
    double code = sorted[low ? from : to - 1];
    int rows = 1;
    while (rows < to - from && sorted[low ? from + rows : to - 1 - rows] == code) {
      rows++;
    }
    int first = low ? from + rows : from;
    int end = low ? to : to - rows;
    if (rows < 2 || end - first < LEAST_OTHER_ROWS || !isCode(code, rows, first, end)) {
      return false;
    }
    Arrays.setAll(values, row -> values[row] == code ? Double.NaN : values[row]);
    codes.add(new Code(code, rows));
    from = first;
    to = end;
    return true;
  }

  /** The other values are the sorted ones from {@code first} up to {@code end}. */
  private boolean isCode(double code, int rows, int first, int end) {
    double gap = code < sorted[first] ? sorted[first] - code : code - sorted[end - 1];
    int tenth = (end - first) / 10;
    double spread = sorted[end - 1 - tenth] - sorted[first + tenth];
    double range = sorted[end - 1] - sorted[first];
    if (!hasManyLevels(sorted, first, end)) {
      return looksLikeCode(code) && range > 0 && gap > 20 * range;
    }
    if (code < 0 && sorted[first] >= 0) {
      // The one negative value of a positive signal need only stand clear of its lowest values.
      double lowest = sorted[first + (end - first) / (code <= -99 ? 20 : 4)] - sorted[first];
      if (code == Math.rint(code) && (code <= -9 || sorted[first] > 1) && gap > lowest) {
        return true;
      }
    }
    if (looksLikeCode(code)) {
      return gap > spread;
    }
    if (isInput || gap <= Math.max(3 * spread, range)) {
      return false;
    }
    List<Stretch> outages = Stretch.where(values, value -> value == code);
    return rows <= (code == 0 ? MOST_SHARE_OF_ZEROS : MOST_SHARE) * (rows + end - first)
        && outages.size() >= (code < 0 ? 2 : 3)
        && (code < 0 || rows > outages.size())
        && !isScheduled(outages)
        && !Stretch.explained(outages, inputs);
  }

  static boolean hasManyLevels(double[] sorted, int first, int end) {
    int levels = 1;
    for (int at = first + 1; at < end && levels < MANY_LEVELS; at++) {
      levels += sorted[at] != sorted[at - 1] ? 1 : 0;
    }
    return levels == MANY_LEVELS;
  }

  private static boolean looksLikeCode(double value) {
    double size = Math.abs(value);
    if (size >= ABSURD || Arrays.stream(FORMAT_ENDS).anyMatch(end -> end == size)) {
      return true;
    }
    // From 99 up, with any decimals that are nines too.
    return size >= 99
        && BigDecimal.valueOf(size).stripTrailingZeros().toPlainString().matches("9+(\\.9+)?");
  }

  /** Whether most of them start as long after the one before as that did after its own. */
  private static boolean isScheduled(List<Stretch> outages) {
    int onTime = 0;
    for (int i = 2; i < outages.size(); i++) {
      int spacing = outages.get(i).start() - outages.get(i - 1).start();
      int before = outages.get(i - 1).start() - outages.get(i - 2).start();
      onTime += Math.abs(spacing - before) <= spacing / 50 ? 1 : 0;
    }
    return 2 * onTime > outages.size() - 2 && onTime > 0;
  }
}
