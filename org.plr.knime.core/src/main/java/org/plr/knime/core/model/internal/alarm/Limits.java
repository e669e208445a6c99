package org.plr.knime.core.model.internal.alarm;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.Direction;
import org.plr.knime.core.model.Settings;

/**
 * Holds each chart of a column against its own past and against the false alarms that the user puts
 * up with. A margin is a rarity less its limit: above 0, the chart signals.
 */
final class Limits {
  private static final Chart[] CHARTS = Chart.values();

  /** With fewer rows a heavy tail often looks light, so the limits are raised in proportion. */
  private static final double YOUNG_ROWS = 1_000;

  /** A plant shows its misfits step by step, and not row by row, so it is young for longer. */
  private static final double YOUNG_PLANT_ROWS = 2_000;

  /** A record means little before so many rows. */
  private static final int FEWEST_ROWS = 8;

  /**
   * Whatever the law, one row in n sets a record. In a tail with a fourth moment, a value k times
   * the record is at least k⁴ times as rare as that.
   */
  private static final double TAIL_INDEX = 4;

  /** The score and the level may each raise this share of the false alarms by their records. */
  private static final double RECORD_SHARE = 0.5;

  /** A few rows may all be small by chance, so a record is at least so many mean departures. */
  private static final double LEAST_RECORD = 2;

  /** In the first rows of sparse sales, with runs of so many equal values, any sale is a record. */
  private static final int SPARSE_RUN = 4;

  private static final int SPARSE_ROWS = 128;

  /** An alarm raises all limits by this, and the rows allowed for one lower them by as much. */
  private static final double CORRECTION_STEP = 0.05;

  /** A series that cannot raise false alarms, or a long fault, must not move them without end. */
  private static final double LEAST_CORRECTION = -4;

  private static final double MOST_CORRECTION = 1.5;

  private final double falseAlarmRows;
  private final double youngRows;
  private final boolean directed;
  private final double[] nominal = new double[Chart.COUNT];
  private final PeakTail[] high = new PeakTail[Chart.COUNT];
  private final PeakTail[] low = new PeakTail[Chart.COUNT];
  private final double[] margins = new double[Chart.COUNT];

  /** Brings the alarms to the rate that was asked for. It is a ratio, and so holds for any rate. */
  private double correction;

  Limits(Settings settings) {
    // Columns that are modelled jointly share the false alarms.
    falseAlarmRows = (double) settings.falseAlarmRows() * settings.columns().size();
    // A stored model with given poles must go on to raise the alarms that it did.
    boolean plant = !settings.inputs().isEmpty() && settings.poles().isAutomatic();
    youngRows = plant ? YOUNG_PLANT_ROWS : YOUNG_ROWS;
    directed = settings.alarmOn() != Direction.BOTH;
    for (Chart chart : CHARTS) {
      int at = chart.index();
      nominal[at] = Math.log(falseAlarmRows / chart.share);
      high[at] = new PeakTail(chart);
      low[at] = chart.hasTwoLimits() ? new PeakTail(chart) : high[at];
    }
  }

  /**
   * Finds the margins of a row, and then adds the row to the past.
   *
   * @param excused whether the row is to raise no alarm, however rare it is
   */
  void judge(Statistics statistics, boolean excused) {
    for (Chart chart : CHARTS) {
      int at = chart.index();
      double value = statistics.value(chart);
      PeakTail tail = value > 0 ? high[at] : low[at];
      boolean watched = !directed || chart.hasDirection() || chart == Chart.RUN_LENGTH;
      margins[at] =
          watched && !excused && !tail.isOrdinary(Math.abs(value))
              ? Math.max(
                  margin(chart, value, statistics.resolution(chart)),
                  recordMargin(chart, statistics))
              : Double.NEGATIVE_INFINITY;
      tail.learn(Math.abs(value));
      if (chart.hasTwoLimits()) {
        (value > 0 ? low[at] : high[at]).learn(0);
      }
    }
  }

  private double margin(Chart chart, double value, double resolution) {
    PeakTail tail = (value > 0 ? high : low)[chart.index()];
    double rarity = tail.rarity(Math.abs(value), resolution);
    if (rarity == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    if (chart.isOfLevel()) {
      // Two like tails halve the chart's share. Of a skewed level, the long tail has it all.
      double other = (value > 0 ? low : high)[chart.index()].excess();
      rarity -= Math.log1p(other < tail.excess() ? other / tail.excess() : 1);
    }
    double youth = Math.log(Math.max(1, youngRows / (double) tail.rows()));
    return rarity - nominal[chart.index()] - correction - youth;
  }

  /** Lets a gross error signal where the peaks are too few, or too scattered, for their law. */
  private double recordMargin(Chart chart, Statistics statistics) {
    int at = chart.index();
    long rows = high[at].rows();
    boolean sparse = rows < SPARSE_ROWS && high[Chart.RUN_LENGTH.index()].largest() >= SPARSE_RUN;
    if ((chart != Chart.SCORE && chart != Chart.LEVEL) || rows < FEWEST_ROWS || sparse) {
      return Double.NEGATIVE_INFINITY;
    }

    double least = chart == Chart.SCORE ? 1 : LEAST_RECORD * statistics.spread();
    double record = Math.max(least, Math.max(high[at].largest(), low[at].largest()));
    double times = Math.abs(statistics.value(chart)) / (record + statistics.resolution(chart));
    // Among more rows the law of the peaks is the better guide, so the count stops.
    return times > 1
        ? Math.log(RECORD_SHARE * Math.min((double) rows, YOUNG_ROWS) / falseAlarmRows)
            + TAIL_INDEX * Math.log(times)
            - correction
        : Double.NEGATIVE_INFINITY;
  }

  /** Whether the level chart would signal at this departure. */
  boolean isRareLevel(double departure, Statistics statistics) {
    return margin(Chart.LEVEL, departure, statistics.resolution(Chart.LEVEL)) > 0;
  }

  /** Takes a row that only makes a run of one value longer. */
  void extendRun(long length) {
    high[Chart.RUN_LENGTH.index()].learn((double) length);
  }

  /** Follows each row that was judged (Robbins and Monro 1951). */
  void count(boolean alarm) {
    correction += CORRECTION_STEP * ((alarm ? 1 : 0) - 1.0 / falseAlarmRows);
    correction = Math.max(LEAST_CORRECTION, Math.min(MOST_CORRECTION, correction));
  }

  double margin(Chart chart) {
    return margins[chart.index()];
  }

  boolean signals(Chart chart) {
    return margin(chart) > 0;
  }

  /** Whether any chart signals, or one that is a mean is within this margin of its limit. */
  boolean hovers(double slack) {
    for (Chart chart : CHARTS) {
      if (margin(chart) > (chart.span > 1 ? -slack : 0)) {
        return true;
      }
    }
    return false;
  }

  /** The chart that signals most clearly, if any does. */
  @Nullable Chart strongest() {
    Chart strongest = null;
    for (Chart chart : CHARTS) {
      if (margin(chart) > (strongest == null ? 0 : margin(strongest))) {
        strongest = chart;
      }
    }
    return strongest;
  }

  /** Forgets the past of the level, which is measured in another way from now on. */
  void forgetLevels() {
    for (Chart chart : CHARTS) {
      if (chart.isOfLevel()) {
        high[chart.index()].clear();
        low[chart.index()].clear();
      }
    }
  }

  void exchange(StateExchange state) {
    correction = state.number("correction", correction);
    for (Chart chart : CHARTS) {
      String name = chart.name().toLowerCase(Locale.ROOT);
      high[chart.index()].exchange(state.part(name));
      if (chart.hasTwoLimits()) {
        low[chart.index()].exchange(state.part("low_" + name));
      }
    }
  }
}
