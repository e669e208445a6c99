package org.plr.knime.core.table.internal.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Watches one series for signs that its rows are unevenly spaced samples of a continuous signal, as
 * a historian's are, and finds the step of a grid for them. Events whose values do not follow from
 * each other, and series that keep to a step or a timetable, get none.
 */
public final class StepFinder {
  /** The sample is complete with so many intervals that differ from the first. */
  private static final int MOST_INTERVALS = 512;

  /** With fewer intervals, a few gaps can look like uneven spacing. */
  private static final int LEAST_INTERVALS = 24;

  /** A series keeps to a step if this share of its intervals are alike, within the jitter. */
  private static final double EVEN_SHARE = 0.75;

  private static final double JITTER = 1.4;

  /** Even so, a series that lacks over half its steps in many pauses has been compressed. */
  private static final double COMPRESSED_MEAN = 2;

  /** Longer pauses may be nights, and do not count for that. */
  private static final double LONGEST_PAUSE = 4 * 3600;

  /** A quiet historian repeats its values at a long interval; this share of short ones shows it. */
  private static final double BURST_SHARE = 0.1;

  /** Neighbouring values of a continuous signal are correlated by more than this. */
  private static final double LEAST_CORRELATION = 0.3;

  /** So many rows that share no tag with the row before show that tags have rows of their own. */
  private static final int LEAST_LONE_TAGS = 3;

  /** The step is near this quantile of the intervals, so that few rows share a point. */
  private static final double SHORT_QUANTILE = 0.25;

  /** A shorter step is taken, down to this fraction, if it divides nearly all intervals. */
  private static final double FINEST_SCAN = 1.0 / 4;

  /** The grid has at most so many points for a row, as the model keeps only its latest. */
  private static final double MOST_POINTS_A_ROW = 32;

  private static final double HOUR = 3600;
  private static final double[] ROUND_SECONDS = {
    1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1800, HOUR, 2 * HOUR, 3 * HOUR, 6 * HOUR,
    12 * HOUR
  };

  private float[] others = {};
  private int otherCount;
  private double firstInterval;
  private long likeFirst;
  private double shortest = Double.POSITIVE_INFINITY;
  private @Nullable Stamp lastRow;
  private @Nullable Stamp lastMeasured;
  private double[] lastValues = {};
  private long loneTags;
  private double closestLoneTag = Double.POSITIVE_INFINITY;

  // The first column's moments, for its correlation (Welford's updates).
  private long count;
  private double mean;
  private double squares;
  private double changeSquares;
  private double lastValue;

  /** Whether further rows would change nothing. */
  public boolean isComplete() {
    return otherCount == MOST_INTERVALS
        || (loneTags >= LEAST_LONE_TAGS && likeFirst >= MOST_INTERVALS);
  }

  /** Takes a row, whose first value is that of the first modelled column. */
  public void add(Stamp given, double[] values) {

    Stamp stamp = lastRow == null ? given : given.nearest(lastRow);
    if (lastRow != null && areDisjoint(values, lastValues)) {
      loneTags++;
      closestLoneTag = Math.min(closestLoneTag, Math.abs(stamp.since(lastRow)));
    }
    lastRow = stamp;
    lastValues = values;
    if (Double.isFinite(values[0])) {
      addValue(values[0]);
      if (lastMeasured != null && stamp.since(lastMeasured) > 0) {
        double interval = stamp.since(lastMeasured);
        shortest = Math.min(shortest, interval);
        boolean carry = interval > shortest && GapDetector.isCarry(lastMeasured, stamp, shortest);
        addInterval(carry ? shortest : interval);
      }
      lastMeasured = stamp;
    }
  }

  /** The grid's step, or 0 for none. Takes the clock that has followed the same rows. */
  public double step(Clock clock) {
    long all = likeFirst + otherCount;
    boolean hasLoneTags = loneTags >= LEAST_LONE_TAGS;
    if (all < LEAST_INTERVALS || (!hasLoneTags && otherCount < BURST_SHARE * (double) all)) {
      return 0;
    }
    boolean seconds = clock.last().kind() != Stamp.Kind.NUMBER;
    // Hours and days with gaps between them follow a timetable.
    boolean timetabled = seconds && shortest >= HOUR / JITTER && clock.isRegular();
    if (timetabled && !hasLoneTags) {
      return 0;
    }
    double[] sorted =
        DoubleStream.concat(
                DoubleStream.generate(() -> firstInterval)
                    .limit(Math.min(likeFirst, 10L * MOST_INTERVALS)),
                IntStream.range(0, otherCount).mapToDouble(at -> others[at]))
            .sorted()
            .toArray();
    double usual = commonest(sorted);
    double alike = share(sorted, each -> each >= usual && each <= JITTER * usual);
    double bursts = share(sorted, each -> each < usual / 2);
    boolean bursty = alike >= 0.5 && bursts >= BURST_SHARE;
    double step = stepFor(sorted, SHORT_QUANTILE * (bursty ? bursts : 1), seconds);

    timetabled |= seconds && step >= HOUR && clock.isRegular();
    double meanInterval =
        Arrays.stream(sorted).filter(each -> !seconds || each <= LONGEST_PAUSE).average().orElse(0);
    boolean compressed = alike < 1 - BURST_SHARE && meanInterval > COMPRESSED_MEAN * usual;
    boolean uneven = (alike < EVEN_SHARE || bursty || compressed) && !timetabled && isContinuous();
    boolean monthly = seconds && step >= 28.0 * Stamp.DAY;
    return uneven || (hasLoneTags && closestLoneTag < 0.75 * step && !monthly) ? step : 0;
  }

  private static boolean areDisjoint(double[] one, double[] other) {
    boolean inOne = false;
    boolean inOther = false;
    for (int signal = 0; signal < one.length; signal++) {
      if (!Double.isNaN(one[signal]) && !Double.isNaN(other[signal])) {
        return false;
      }
      inOne |= !Double.isNaN(one[signal]);
      inOther |= !Double.isNaN(other[signal]);
    }
    return inOne && inOther;
  }

  private void addValue(double value) {
    changeSquares += count == 0 ? 0 : (value - lastValue) * (value - lastValue);
    double departure = value - mean;
    mean += departure / (double) ++count;
    squares += departure * (value - mean);
    lastValue = value;
  }

  private void addInterval(double interval) {
    firstInterval = likeFirst == 0 ? interval : firstInterval;
    if (Math.abs(interval - firstInterval) <= 1e-6 * interval) {
      likeFirst++;
      return;
    }
    if (otherCount == others.length) {
      others = Arrays.copyOf(others, Math.max(8, 2 * otherCount));
    }
    others[otherCount++] = (float) interval;
  }

  /** By von Neumann's ratio, which must also be three standard errors from that of noise. */
  private boolean isContinuous() {
    double correlation = 1 - changeSquares / (2 * squares);
    return correlation > Math.max(LEAST_CORRELATION, 3 / Math.sqrt((double) count));
  }

  /** The start of the range, as wide as the jitter, that holds the most intervals. */
  private static double commonest(double[] sorted) {
    int best = 0;
    int most = 0;
    int end = 0;
    for (int start = 0; start < sorted.length; start++) {
      while (end < sorted.length && sorted[end] <= JITTER * sorted[start]) {
        end++;
      }
      if (end - start > most) {
        most = end - start;
        best = start;
      }
    }
    return sorted[best];
  }

  /** The period at which the signal was scanned if the intervals show one, or else a round step. */
  private static double stepFor(double[] sorted, double quantile, boolean seconds) {
    double least =
        Arrays.stream(sorted).limit(sorted.length * 99L / 100).average().orElse(0)
            / MOST_POINTS_A_ROW;
    double wanted = Math.max(least, sorted[(int) (quantile * sorted.length)]);
    double round = roundDown(1.1 * wanted, seconds);
    double finest = Math.max(least, FINEST_SCAN * wanted);
    double exact = new BigDecimal(sorted[sorted.length / 20], new MathContext(6)).doubleValue();
    return DoubleStream.concat(
            DoubleStream.iterate(
                round, step -> step >= finest, step -> roundDown(0.99 * step, seconds)),
            DoubleStream.of(exact).filter(step -> step >= finest))
        .filter(
            step ->
                share(sorted, each -> Math.abs(Math.IEEEremainder(each, step)) <= 0.1 * step)
                    >= 0.9)
        // Jitter can make an interval fit that is only close to a round one.
        .reduce((one, other) -> other > 1.2 * one ? other : one)
        .orElse(round);
  }

  /** To a usual number of seconds, minutes, hours or days, or to 1, 2 or 5 times a power of ten. */
  private static double roundDown(double length, boolean seconds) {
    if (seconds && length >= Stamp.DAY) {
      return Math.floor(length / Stamp.DAY) * Stamp.DAY;
    } else if (seconds && length >= 1) {
      return Arrays.stream(ROUND_SECONDS).filter(round -> round <= length).max().orElse(1);
    }
    int exponent = (int) Math.floor(Math.log10(length));
    double leading = length / Math.pow(10, exponent);
    return BigDecimal.valueOf(leading >= 5 ? 5 : leading >= 2 ? 2 : 1, -exponent).doubleValue();
  }

  private static double share(double[] intervals, DoublePredicate test) {
    return (double) Arrays.stream(intervals).filter(test).count() / intervals.length;
  }
}
