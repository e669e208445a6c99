package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.forecast.drivers.Term.Shape;

/**
 * Chooses the terms of the regression. Each driver has a straight line in its own row. Other rows,
 * curves, smoothings and changes with the calendar are tried in that order, and stay if they lower
 * the held-out error.
 */
final class TermSearch {
  /** A switch may act so many days, or rows, before and after it is on. */
  static final int SWITCH_REACH = 7;

  /** Other drivers act up to so many rows later, and up to an eighth of all rows. */
  private static final int LONGEST_LAG = 60;

  /** More lags than this are a dynamic response, which smoothings or a plant fit better. */
  private static final int MOST_LAGS = 3;

  /**
   * A lag, or a change with age, that explains less than this share of the errors mostly stands in
   * for a smoothing or a season.
   */
  private static final double LEAST_SHARE = 0.05;

  private static final int MOST_SWITCH_LAGS = 8;

  /** The time constants of the smoothings, in shortest seasons; in tens of rows without one. */
  private static final double[] SMOOTHINGS = {1.0 / 6, 1, 3};

  /** Bounds the time and memory of the fit, which grow with the square of the columns. */
  private static final int MOST_COLUMNS = 300;

  private final Design design;
  private final Timing timing;
  private final StepwiseFit fit;
  private final List<Term> terms;
  private int width;

  /**
   * How far apart a driver's effects may lie.
   *
   * @param day the rows of a day, or 1 if rows are longer
   * @param season the rows of the shortest season, or 0
   * @param leads whether a switch may act before it is on
   */
  record Timing(int day, double season, boolean leads) {}

  TermSearch(Design design, Timing timing, Prewhitener filter, double[] target) {
    this.design = design;
    this.timing = timing;
    terms = lines(design);
    fit = design.fit(terms, filter, target);
  }

  /** The terms that every fit has. */
  static List<Term> lines(Design design) {
    List<Term> terms = new ArrayList<>(List.of(Term.of(Term.NUISANCE, Shape.LINE, 0)));
    moving(design).forEach(driver -> terms.add(Term.of(driver, Shape.LINE, 0)));
    return terms;
  }

  private static IntStream moving(Design design) {
    return IntStream.range(0, design.drivers().size()).filter(i -> design.units().get(i).moves());
  }

  List<Term> terms() {
    return List.copyOf(terms);
  }

  StepwiseFit fit() {
    return fit;
  }

  /** Tries curves, and other rows than the driver's own. */
  TermSearch withLagsAndCurves() {
    moving(design).forEach(driver -> tryCurves(driver, 0));
    for (int driver : moving(design).toArray()) {
      boolean isSwitch = design.units().get(driver).isSwitch;
      for (int added = 0; added < (isSwitch ? MOST_SWITCH_LAGS : MOST_LAGS); added++) {
        if (!tryBestLag(driver, isSwitch)) {
          break;
        }
        if (added == 0) {
          tryCurves(driver, terms.get(terms.size() - 1).lag());
        }
      }
    }
    return this;
  }

  /** Tries smoothings, and effects that change with the calendar. */
  TermSearch withDetails() {
    for (int driver : moving(design).toArray()) {
      Term line = Term.of(driver, Shape.LINE, 0);
      Term curve = Term.of(driver, Shape.CURVE, 0);
      boolean bends = terms.contains(curve);
      for (Waves.Kind kind : Waves.Kind.values()) {
        if (kind != Waves.Kind.NONE) {
          tryToAdd(line.varying(kind), 1, kind == Waves.Kind.AGE ? LEAST_SHARE : 0);
          if (bends && (kind == Waves.Kind.SHORT_SEASON || kind == Waves.Kind.WEEKEND)) {
            tryToAdd(curve.varying(kind), 1);
          }
        }
      }
      for (double seasons : SMOOTHINGS) {
        double rows = Math.max(2, seasons * (timing.season() > 0 ? timing.season() : 10));
        if (8 * rows < design.rows() && design.drivers().get(driver).kinds().isEmpty()) {
          tryToAdd((bends ? curve : line).smoothed(rows), SMOOTHINGS.length);
        }
      }
    }
    if (design.waves().has(Waves.Kind.TIME_OF_YEAR)) {
      tryToAdd(Term.of(Term.SEASON_SHAPE, Shape.LINE, 0), 1);
    }
    return this;
  }

  private void tryCurves(int driver, int lag) {
    if (!design.units().get(driver).isSwitch) {
      tryToAdd(Term.of(driver, Shape.CURVE, lag), 1);
      tryToAdd(Term.of(driver, Shape.FINE_CURVE, lag), 1);
    } else if (lag == 0 && !design.drivers().get(driver).kinds().isEmpty()) {
      // Each holiday may differ, and so may the days around it.
      for (int days : new int[] {0, -1, 1, -2, 2}) {
        tryToAdd(Term.of(driver, Shape.KINDS, days * timing.day()), 1);
      }
    }
  }

  /** Tries the lag at which the driver explains most of the residuals beyond its own row. */
  private boolean tryBestLag(int driver, boolean isSwitch) {
    double[] residuals = fit.residuals();
    double[] own = filtered(driver, 0);
    double ownSquares = Vectors.dot(own, own) + Double.MIN_NORMAL;
    int[] lags = lags(driver, isSwitch);
    int best = 0;
    double most = 0;
    for (int lag : lags) {
      double[] moved = new double[own.length];
      if (isSwitch) {
        // Its own rows may be closed, and then say nothing of their neighbours.
        moved = filtered(driver, lag);
      } else {
        Vectors.addDelayed(moved, 1, own, lag);
      }
      double beyondOwn =
          1.001 * Vectors.dot(moved, moved) - Math.pow(Vectors.dot(moved, own), 2) / ownSquares;
      double gain = Math.pow(Vectors.dot(residuals, moved), 2) / beyondOwn;
      if (gain > most && !terms.contains(Term.of(driver, Shape.LINE, lag))) {
        most = gain;
        best = lag;
      }
    }
    return best != 0
        && tryToAdd(Term.of(driver, Shape.LINE, best), lags.length, isSwitch ? 0 : LEAST_SHARE);
  }

  private double[] filtered(int driver, int lag) {
    return fit.filter().apply(design.columns(Term.of(driver, Shape.LINE, lag)).get(0));
  }

  private int[] lags(int driver, boolean isSwitch) {
    boolean leads = isSwitch && (timing.leads() || !design.drivers().get(driver).kinds().isEmpty());
    IntStream before =
        IntStream.rangeClosed(1, leads ? SWITCH_REACH : 0).map(days -> -days * timing.day());
    IntStream after =
        IntStream.concat(
            IntStream.rangeClosed(1, isSwitch ? SWITCH_REACH : LONGEST_LAG),
            IntStream.rangeClosed(1, isSwitch ? SWITCH_REACH : 0).map(days -> days * timing.day()));
    return IntStream.concat(before, after)
        .distinct()
        .filter(lag -> 8 * Math.abs(lag) <= design.rows())
        .toArray();
  }

  private boolean tryToAdd(Term term, int rivals) {
    return tryToAdd(term, rivals, 0);
  }

  private boolean tryToAdd(Term term, int rivals, double leastShare) {
    if (!design.waves().has(term.varies()) || terms.contains(term) || width > MOST_COLUMNS) {
      return false;
    }
    List<double[]> columns = design.columns(term);
    boolean helps = fit.tryToAdd(columns, rivals, leastShare);
    if (helps) {
      terms.add(term);
      width += columns.size();
    }
    return helps;
  }
}
