package org.plr.knime.core.plot;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.plr.knime.core.model.Estimate;

/** A line with its band, in a bounded number of points. The band is NaN where there is none. */
final class Curve {
  final double[] x;
  final double[] value;
  final double[] lower;
  final double[] upper;

  /** Keeps at most {@code points} of the estimates, which lie at the given positions. */
  Curve(List<Estimate> estimates, IntToDoubleFunction position, int points) {
    int[] kept = outline(estimates.size(), index -> estimates.get(index).value(), points);
    List<Estimate> shown = Arrays.stream(kept).mapToObj(estimates::get).toList();
    x = Arrays.stream(kept).mapToDouble(position).toArray();
    value = shown.stream().mapToDouble(Estimate::value).toArray();
    lower = edge(shown, Estimate.Interval::lower);
    upper = edge(shown, Estimate.Interval::upper);
  }

  private static double[] edge(List<Estimate> estimates, ToDoubleFunction<Estimate.Interval> end) {
    return estimates.stream()
        .mapToDouble(each -> each.interval().map(end::applyAsDouble).orElse(Double.NaN))
        .toArray();
  }

  /**
   * The indexes of at most {@code points} values that outline a line: its start in full, where a
   * response does most, then the lowest and highest of each stretch, then its end.
   */
  static int[] outline(int size, IntToDoubleFunction values, int points) {
    return outline(size, values, points, points / 2);
  }

  /** The same, with so many of the first values in full. */
  static int[] outline(int size, IntToDoubleFunction values, int points, int head) {
    if (size <= points) {
      return IntStream.range(0, size).toArray();
    }
    int stretches = (points - head - 1) / 2;
    IntStream.Builder kept = IntStream.builder();
    IntStream.range(0, head).forEach(kept);
    int start = head;
    for (int stretch = 1; stretch <= stretches; stretch++) {
      int end = head + (int) ((long) (size - head) * stretch / stretches);
      int lowest = start;
      int highest = start;
      for (; start < end; start++) {
        double value = values.applyAsDouble(start);
        boolean first = Double.isNaN(values.applyAsDouble(lowest));
        lowest = first || value < values.applyAsDouble(lowest) ? start : lowest;
        highest = first || value > values.applyAsDouble(highest) ? start : highest;
      }
      kept.add(lowest).add(highest);
    }
    return kept.add(size - 1).build().sorted().distinct().toArray();
  }

  boolean hasBand() {
    return Arrays.stream(lower).anyMatch(Double::isFinite);
  }

  Json json() {
    return addTo(new Json().with("x", x));
  }

  /** Adds the line and its band to an object that has their places. */
  Json addTo(Json places) {
    return places
        .withRounded("value", value)
        .withRounded("lower", lower)
        .withRounded("upper", upper);
  }
}
