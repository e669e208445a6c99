package org.plr.knime.core.model.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.internal.response.Responses;
import org.plr.knime.core.model.internal.row.Evidence;

/**
 * The forecasts that a user would have got at earlier rows. Fitting anew at every origin would take
 * too long, so a fit moves on with the rows that follow it for as long as a new one would hardly
 * differ: until the rows have grown by much, or it has missed the rows just before an origin.
 */
final class RollingFits {
  /** A fit is old once the rows have grown by this factor. A fit with inputs costs far more. */
  private static final double GROWTH = 1.25;

  private static final double GROWTH_WITH_INPUTS = 1.6;

  /** After so many fits, origins at which the fit has missed are left out. */
  private static final int MOST_FITS = 16;

  private static final int MOST_FITS_WITH_INPUTS = 6;

  /** Longer series get fewer fits in proportion, as one change is less of their span. */
  private static final double ROWS_FOR_ALL_FITS = 4000;

  /**
   * A fit has missed if its errors in the last two rows add up to so many half-widths of the 95%
   * interval. Normal errors do so at one origin in a thousand.
   */
  private static final double MISS = 2.4;

  /**
   * A fit right after a miss has hardly seen what changed, so it serves only so many rows, and each
   * next one three times as many. Once half of the fits are spent, one longer fit must do.
   */
  private static final int ROWS_AFTER_MISS = 2;

  private static final int SPARING_ROWS_AFTER_MISS = 12;

  private final Evidence evidence;

  private final int steps;
  private final Scorecard[] cards;

  /** By origin: one column's forecasts from one fit, and whether that fit has missed. */
  private record Rolled(int column, List<List<Estimate>> paths, BitSet missed) {}

  RollingFits(Evidence evidence, int steps, Scorecard[] byColumn) {
    this.evidence = evidence;

    this.steps = steps;
    cards = byColumn;
  }

  /** Scores the forecasts from these origins, which ascend. */
  void replay(int[] origins) {
    boolean driven = !evidence.settings().inputs().isEmpty();
    double mostFits =
        (driven ? MOST_FITS_WITH_INPUTS : MOST_FITS)
            * Math.min(1, ROWS_FOR_ALL_FITS / evidence.history().size());
    double growth = driven ? GROWTH_WITH_INPUTS : GROWTH;
    double mostRows = Double.POSITIVE_INFINITY;
    for (int next = 0, fits = 1; next < origins.length; fits++) {
      boolean mayRefit = fits < mostFits;
      double grown = origins[next] * growth;
      double old = mayRefit ? Math.min(origins[next] + mostRows, grown) : grown;
      int[] served = Arrays.stream(origins).skip(next).filter(origin -> origin <= old).toArray();
      List<Rolled> columns = roll(served);
      int i = 0;
      for (; i < served.length && !(mayRefit && anyMissed(columns, i)); i++, next++) {
        for (Rolled rolled : columns) {
          if (!rolled.missed().get(i) && cards[rolled.column()].followsValue(served[i])) {
            cards[rolled.column()].add(served[i], rolled.paths().get(i));
          }
        }
      }
      boolean ample = 2 * fits < mostFits;
      if (i < served.length) {
        mostRows = ample ? ROWS_AFTER_MISS : SPARING_ROWS_AFTER_MISS;
      } else {
        mostRows = ample ? 3 * mostRows : Double.POSITIVE_INFINITY;
      }
    }
  }

  private static boolean anyMissed(List<Rolled> columns, int origin) {
    return columns.stream().anyMatch(rolled -> rolled.missed().get(origin));
  }

  /** Fits at the first origin, and forecasts from all. */
  private List<Rolled> roll(int[] origins) {
    int known = origins[0];
    int last = origins[origins.length - 1];
    int end = Math.min(evidence.history().size(), last + steps);
    Evidence earlier = evidence.upTo(known);
    // What other series lend comes partly from rows after the origin, so nothing is borrowed.
    List<Projection.Fit> fits =
        new PoolForecaster(earlier, new Responses(earlier), Shared.NOTHING)
            .fits(
                Backtests.inputs(evidence, known, evidence.history().size()),
                column -> Arrays.copyOfRange(evidence.cleanSignal(column), known, end),
                end - known,
                steps);
    int[] checked =
        Arrays.stream(origins)
            .flatMap(origin -> IntStream.of(origin - 2, origin - 1))
            .filter(row -> row >= known)
            .distinct()
            .toArray();
    List<Rolled> rolled = new ArrayList<>();
    for (Projection.Fit fit : fits) {
      int column = fit.model().column;
      List<List<Estimate>> paths =
          new Projection(fit, origins, 0, steps).estimates(evidence.settings().confidence(), end);
      List<List<Estimate>> checks = new Projection(fit, checked, 0, 1).estimates(0.95, end);
      double[] errors = new double[last + 1];
      for (int i = 0; i < checked.length; i++) {
        errors[checked[i]] = error(checks.get(i), evidence.cleanSignal(column)[checked[i]]);
      }
      BitSet missed = new BitSet();
      for (int i = 1; i < origins.length; i++) {
        missed.set(i, Math.abs(errors[origins[i] - 1] + errors[origins[i] - 2]) > MISS);
      }
      rolled.add(new Rolled(column, paths, missed));
    }
    return rolled;
  }

  /** In half-widths of the interval on the outcome's side, or 0 if there is nothing to compare. */
  private static double error(List<Estimate> oneStep, double outcome) {
    if (oneStep.isEmpty() || oneStep.get(0).interval().isEmpty() || Double.isNaN(outcome)) {
      return 0;
    }
    double value = oneStep.get(0).value();
    Estimate.Interval ends = oneStep.get(0).interval().orElseThrow();
    double width = outcome > value ? ends.upper() - value : value - ends.lower();
    return outcome == value ? 0 : Math.max(-1e6, Math.min(1e6, (outcome - value) / width));
  }
}
