package org.plr.knime.core.basis;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;

/**
 * Estimates poles from a training series, in one pass and bounded memory: it keeps the latest
 * 20,000 rows, not counting the far end of long flat or missing stretches. Not thread-safe.
 *
 * <p>A long regression on lags is reduced to 1, 2, … states by the SVD of its Hankel matrix. Each
 * reduction is fitted to the series in turn, and Schwarz's criterion picks one.
 */
public final class PoleEstimator {
  /** The drive channel that is to carry the column's own dynamics. */
  public enum Channel {
    /** The column's past values. The better choice for forecasting. */
    PAST,
    /** Its innovations, as in the paper. These poles are the series' own decays and cycles. */
    INNOVATIONS
  }

  private static final int ROWS_KEPT = 20_000;
  private static final int REPEATS_KEPT = 500;
  private static final int FEWEST_VALUES_A_COLUMN = 20;
  private static final int MOST_ESTIMATED_POLES = 32;
  private static final int MOST_PLAIN_LAGS = 32;
  private static final int MOST_ADDED_LAGS = 4;
  private static final int MOST_STATES = 128;
  private static final int ORDERS_TRIED_PAST_THE_BEST = 8;

  /** A series trends if a straight line explains more than this share of its variance. */
  private static final double STRONG_TREND = 0.5;

  /** A series is very smooth if the fit leaves less than this share of its variance. */
  private static final double SMOOTH = 0.1;

  private static final Pole SLOW_PAST = Pole.of(0.9);
  private static final Pole SLOW_INNOVATIONS = Pole.of(0.99);
  private static final Poles ONE_LAG = new Poles(List.of(Pole.of(0)));

  private final List<String> names = new ArrayList<>();
  private final int inputDelay;
  private final Deque<double[]> waitingInputs = new ArrayDeque<>();
  private final Deque<double[]> kept = new ArrayDeque<>();
  private long rows;
  private long repeats;
  private boolean dropped;

  /**
   * Starts with no rows.
   *
   * @param column the name of the series, for messages
   * @param inputs the names of the measured inputs, often none
   * @param inputDelay the first lag at which the inputs act
   */
  public PoleEstimator(String column, List<String> inputs, int inputDelay) {
    if (inputs.contains(column)) {
      throw new InvalidInputException(
          "Column \"" + column + "\" cannot be its own input; remove it from the inputs.");
    }
    names.add(column);
    names.addAll(inputs);
    Limit.CHANNELS.check(names.size());
    this.inputDelay = Limit.INPUT_DELAY.check(inputDelay);
  }

  /** Takes the next row: the column's value and one for each input. NaN is a missing value. */
  public void add(double value, double... inputs) {
    if (inputs.length != names.size() - 1) {
      throw new InvalidInputException(
          "Row %s has %s inputs instead of %s."
              .formatted(rows + 1, inputs.length, names.size() - 1));
    }
    for (int i = 0; i < names.size(); i++) {
      if (Double.isInfinite(i == 0 ? value : inputs[i - 1])) {
        throw new InvalidInputException(
            "Column \"%s\" is infinite in row %s; correct the value or make it missing."
                .formatted(names.get(i), rows + 1));
      }
    }
    rows++;
    double[] row = new double[names.size()];
    Arrays.fill(row, Double.NaN);
    row[0] = value;
    waitingInputs.addLast(inputs.clone());
    if (waitingInputs.size() > inputDelay) {
      System.arraycopy(waitingInputs.removeFirst(), 0, row, 1, inputs.length);
    }
    keep(row);
  }

  /** The poles for that channel, and those for the inputs that go with them. */
  public PoleEstimate estimate(Channel channel) {
    TrainingSeries series = new TrainingSeries(List.copyOf(kept), names.size());
    check(series);
    List<String> warnings = warnings(series);
    ShortFit fit = bestFit(series);
    Poles own =
        channel == Channel.PAST
            ? fit.poles()
            : fit.closedLoopPoles().orElseThrow(() -> cannot("gives a fit that cannot be solved"));
    // The first pole carries the term at the input delay, which the column's own past lacks.
    Poles inputs = names.size() == 1 ? Poles.NONE : PoleDesigns.join(List.of(ONE_LAG, own));
    boolean trends = series.trendShare() > STRONG_TREND;
    if (trends) {
      own = withSlowPole(own, channel == Channel.PAST ? SLOW_PAST : SLOW_INNOVATIONS);
    } else if (own.isEmpty()) {
      warnings.add(
          "The past of column \"%s\" does not help to predict it, so it gets the single pole 0."
              .formatted(names.get(0)));
      own = ONE_LAG;
    }
    if (channel == Channel.INNOVATIONS && (trends || fit.meanSquaredError() < SMOOTH)) {
      warnings.add(
          ("Column \"%s\" trends or is very smooth, which innovations alone follow badly; estimate"
                  + " poles for its past instead, or set the baseline to trend.")
              .formatted(names.get(0)));
    }
    return new PoleEstimate(
        channel == Channel.PAST
            ? new ChannelPoles(Poles.NONE, own, inputs)
            : new ChannelPoles(own, Poles.NONE, inputs),
        warnings);
  }

  /** The fits leave a trend out, so a model that takes out only the mean needs a pole for it. */
  private static Poles withSlowPole(Poles own, Pole slow) {
    boolean hasOne = own.list().stream().anyMatch(p -> p.isReal() && p.real() >= slow.real());
    return hasOne ? own : PoleDesigns.join(List.of(own, new Poles(List.of(slow))));
  }

  private void keep(double[] row) {
    boolean isRepeat =
        Double.isNaN(row[0]) || (!kept.isEmpty() && Arrays.equals(row, kept.getLast()));
    repeats = isRepeat ? repeats + 1 : 0;
    if (repeats > REPEATS_KEPT || (kept.isEmpty() && isRepeat)) {
      return;
    }
    kept.addLast(row);
    if (kept.size() > ROWS_KEPT) {
      kept.removeFirst();
      dropped = true;
    }
  }

  private void check(TrainingSeries series) {
    int needed = FEWEST_VALUES_A_COLUMN * names.size();
    if (series.knownFrom(0) < needed) {
      throw cannot("has %s values and needs %s".formatted(series.knownFrom(0), needed));
    }
    if (series.isFlat(0)) {
      throw cannot("is constant or a straight line");
    }
  }

  private List<String> warnings(TrainingSeries series) {
    List<String> warnings = new ArrayList<>();
    if (dropped) {
      warnings.add("The poles come from the latest %s of the %s rows.".formatted(ROWS_KEPT, rows));
    }
    for (int i = 1; i < names.size(); i++) {
      if (series.isFlat(i)) {
        warnings.add(
            "Input \"%s\" is missing, constant or a straight line, so it says nothing of the poles."
                .formatted(names.get(i)));
      }
    }
    return warnings;
  }

  private static ShortFit bestFit(TrainingSeries series) {
    LongFit longFit = LongFit.of(series);
    int firstRow = longFit.lags();
    int room = Math.min(firstRow, MOST_STATES / series.width());
    ShortFit best = new ShortFit(series, firstRow, Poles.NONE, Math.min(room, MOST_PLAIN_LAGS));
    for (boolean weighted : new boolean[] {true, false}) {
      double lowest = Double.POSITIVE_INFINITY;
      int lowestOrder = 0;
      for (Poles poles : longFit.reductions(Math.min(room, MOST_ESTIMATED_POLES), weighted)) {
        if (poles.size() > lowestOrder + ORDERS_TRIED_PAST_THE_BEST) {
          break;
        }
        ShortFit fit =
            new ShortFit(series, firstRow, poles, Math.min(room - poles.size(), MOST_ADDED_LAGS));
        if (fit.criterion() < lowest) {
          lowest = fit.criterion();
          lowestOrder = poles.size();
        }
        best = fit.criterion() < best.criterion() ? fit : best;
      }
    }
    return best.refined();
  }

  private InvalidInputException cannot(String fault) {
    return new InvalidInputException(
        "Cannot estimate poles: column \"%s\" %s. Use other rows, or design the poles."
            .formatted(names.get(0), fault));
  }
}
