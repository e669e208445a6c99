package org.plr.knime.core.model.internal.identification.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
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
 * @param inner what entered the output curve in the last fit, by row, about which the next one is
 *     linearised
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curves(
    SortedMap<Integer, PiecewiseLinear> curves, SortedMap<Integer, Play> plays, double[] inner) {
  /** The place of the curve after the responses. */
  public static final int OUTPUT = -1;

  public static final Curves NONE = new Curves(new TreeMap<>(), new TreeMap<>(), new double[0]);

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
    return new Curves(changed, plays, inner);
  }

  public Curves with(int input, Play play) {
    SortedMap<Integer, Play> changed = new TreeMap<>(plays);
    changed.put(input, play);
    return new Curves(curves, changed, inner);
  }

  Curves linearisedAt(double[] values) {
    return new Curves(curves, plays, values);
  }

  public boolean bendsOutput() {
    return curves.containsKey(OUTPUT);
  }

  /** Whether an input has the very same curve and play in some other curves. */
  boolean agreeOn(int input, Curves others) {
    return at(input) == others.at(input) && play(input).equals(others.play(input));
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

  /**
   * Ties each parameter to its value, by how far it may be off where the rows say nothing of it.
   * That also settles whether a gain sits in a curve or in the taps.
   *
   * @param problem whose last regressors are the curves' parameters
   */
  void addPriors(LeastSquares problem, double variance) {
    DoubleStream.Builder builder = DoubleStream.builder();
    for (PiecewiseLinear curve : curves.values()) {
      double steepest = Arrays.stream(curve.slopes()).map(Math::abs).max().orElseThrow();
      double range = curve.knots()[curve.segments()] - curve.knots()[0];
      IntStream.range(0, curve.segments()).forEach(slope -> builder.add(steepest));
      IntStream.range(1, curve.segments()).forEach(knot -> builder.add(range / 10));
    }
    plays.values().forEach(play -> builder.add(play.width()).add(1));
    double[] deviations = builder.build().toArray();
    for (int j = 0; j < deviations.length; j++) {
      problem.addRidge(
          problem.regressors() - deviations.length + j, variance / (deviations[j] * deviations[j]));
    }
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

  /** After a step in one of the {@link #parameters}. */
  Curves moved(int parameter, double step) {
    int index = parameter;
    for (Map.Entry<Integer, PiecewiseLinear> entry : curves.entrySet()) {
      int count = 2 * entry.getValue().segments() - 1;
      if (index < count) {
        return with(entry.getKey(), moved(entry.getValue(), index, step));
      }
      index -= count;
    }
    int input = List.copyOf(plays.keySet()).get(index / 2);
    Play play = play(input);
    return with(
        input,
        index % 2 == 0
            ? new Play(Math.max(play.width() / 4, play.width() + step), play.start())
            : new Play(play.width(), Math.max(-1, Math.min(1, play.start() + step))));
  }

  private static PiecewiseLinear moved(PiecewiseLinear curve, int index, double step) {
    double[] slopes = curve.slopes();
    double[] knots = curve.knots();
    if (index < slopes.length) {
      slopes[index] += step;
    } else {
      int j = 1 + index - slopes.length;
      double gap = LEAST_GAP * (knots[slopes.length] - knots[0]);
      // Half the room to either side, since the neighbour may come the other half.
      double down = Math.max(0, knots[j] - knots[j - 1] - gap) / 2;
      double up = Math.max(0, knots[j + 1] - knots[j] - gap) / 2;
      knots[j] += Math.max(-down, Math.min(up, step));
    }
    return PiecewiseLinear.identity(knots, Beyond.STRAIGHT).withSlopes(slopes);
  }

  /** Small changes of the inner signal, as they come out of any output curve. */
  double[] throughOutput(double[] changes) {
    if (!bendsOutput()) {
      return changes;
    }
    PiecewiseLinear curve = at(OUTPUT);
    double[] scaled = new double[changes.length];
    for (int row = 0; row < scaled.length; row++) {
      scaled[row] = changes[row] * curve.slope(inner[row]);
    }
    return scaled;
  }
}
