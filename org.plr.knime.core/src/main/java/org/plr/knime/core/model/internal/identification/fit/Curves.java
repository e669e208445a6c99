package org.plr.knime.core.model.internal.identification.fit;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.PiecewiseLinear;
import org.plr.knime.core.internal.numerics.PiecewiseLinear.Beyond;

/**
 * The static parts of a Hammerstein–Wiener model: each input passes through any play and a curve
 * before its response, and the sum of the responses through one more curve. All curves pass through
 * the origin. Immutable.
 *
 * @param curves by input, or at {@link #OUTPUT}; a signal that is not listed passes straight
 *     through
 * @param plays by input
 */
public record Curves(SortedMap<Integer, PiecewiseLinear> curves, SortedMap<Integer, Play> plays) {
  /** The place of the curve after the responses. */
  public static final int OUTPUT = -1;

  public static final Curves NONE = new Curves(new TreeMap<>(), new TreeMap<>());

  private static final PiecewiseLinear STRAIGHT =
      PiecewiseLinear.identity(new double[] {0, 1}, Beyond.STRAIGHT);

  /** The least share of a signal's range between two knots; a shorter stretch has a wild slope. */
  public static final double LEAST_GAP = 0.05;

  public boolean isEmpty() {
    return curves.isEmpty() && plays.isEmpty();
  }

  public PiecewiseLinear at(int place) {
    return curves.getOrDefault(place, STRAIGHT);
  }

  public Play play(int input) {
    return plays.getOrDefault(input, Play.NONE);
  }

  public Curves with(int place, PiecewiseLinear curve) {
    SortedMap<Integer, PiecewiseLinear> changed = new TreeMap<>(curves);
    changed.put(place, curve.through(0, 0));
    return new Curves(changed, plays);
  }

  public Curves with(int input, Play play) {
    SortedMap<Integer, Play> changed = new TreeMap<>(plays);
    changed.put(input, play);
    return new Curves(curves, changed);
  }

  /** What an input's response is driven by. */
  public double[] drive(int input, double[] values, int[] runs) {
    return bend(input, play(input).follow(values, runs));
  }

  /** Values after the curve at a place; the same array if there is none. */
  public double[] bend(int place, double[] values) {
    return curves.containsKey(place) ? at(place).values(values) : values;
  }

  /** Each curve's slopes and inner knots, and then each play's width and start. */
  public int parameters() {
    return curves.values().stream().mapToInt(curve -> 2 * curve.segments() - 1).sum()
        + 2 * plays.size();
  }

  /** For each parameter, how far it may be off where the rows say nothing of it. */
  double[] priorDeviations() {
    DoubleStream.Builder deviations = DoubleStream.builder();
    for (PiecewiseLinear curve : curves.values()) {
      double steepest = Arrays.stream(curve.slopes()).map(Math::abs).max().orElseThrow();
      double range = curve.knots()[curve.segments()] - curve.knots()[0];
      IntStream.range(0, curve.segments()).forEach(slope -> deviations.add(steepest));
      IntStream.range(1, curve.segments()).forEach(knot -> deviations.add(range / 10));
    }
    plays.values().forEach(play -> deviations.add(play.width()).add(1));
    return deviations.build().toArray();
  }

  /**
   * The same curves with each segment cut in two, so that they can bend where they are straight.
   */
  public Curves halved() {
    Curves finer = this;
    for (int place : curves.keySet()) {
      double[] knots = at(place).knots();
      for (int j = 1; j < knots.length; j++) {
        finer = finer.with(place, finer.at(place).split((knots[j - 1] + knots[j]) / 2));
      }
    }
    return finer;
  }

  /** After a step in the parameters, which it reads from a buffer. */
  Curves moved(DoubleBuffer step) {
    Curves moved = this;
    for (Map.Entry<Integer, PiecewiseLinear> entry : curves.entrySet()) {
      moved = moved.with(entry.getKey(), moved(entry.getValue(), step));
    }
    for (Map.Entry<Integer, Play> entry : plays.entrySet()) {
      Play play = entry.getValue();
      double width = Math.max(play.width() / 4, play.width() + step.get());
      double start = Math.max(-1, Math.min(1, play.start() + step.get()));
      moved = moved.with(entry.getKey(), new Play(width, start));
    }
    return moved;
  }

  private static PiecewiseLinear moved(PiecewiseLinear curve, DoubleBuffer step) {
    double[] slopes = curve.slopes();
    Arrays.setAll(slopes, j -> slopes[j] + step.get());
    double[] old = curve.knots();
    double[] knots = curve.knots();
    double gap = LEAST_GAP * (old[slopes.length] - old[0]);
    for (int j = 1; j < slopes.length; j++) {
      // Half the room to either side, since the neighbour may come the other half.
      double down = Math.max(0, old[j] - old[j - 1] - gap) / 2;
      double up = Math.max(0, old[j + 1] - old[j] - gap) / 2;
      knots[j] += Math.max(-down, Math.min(up, step.get()));
    }
    return PiecewiseLinear.identity(knots, Beyond.STRAIGHT).withSlopes(slopes);
  }
}
