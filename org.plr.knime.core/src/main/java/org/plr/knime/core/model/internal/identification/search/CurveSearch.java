package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Excerpt;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;
import org.plr.knime.core.model.internal.identification.fit.Term;
import org.plr.knime.core.model.internal.identification.search.KnotSearch.Sides;

/** Turns a linear fit into a Hammerstein–Wiener model, where held-out free runs confirm that. */
final class CurveSearch {

  /** A line that fits less may have missed an input that acts both ways. */
  private static final double POOR = 0.5;

  /** What such an effect must take off the deviance, at the best of many delays and lags. */
  private static final double SIGNIFICANT = 40;

  /** New curves that leave so many times the variance of the old ones have stalled. */
  private static final double STALLED = 1.1;

  /** Curves with more parameters are fine enough. */
  private static final int MOST_BEFORE_HALVING = 10;

  /** The excerpt of a long record. */
  private static final int STRETCHES = 4;

  private static final int STRETCH_ROWS = 1_000;

  private CurveSearch() {}

  /**
   * The fit to grow curves from, if the rows hint at any. Through a U-shaped curve a line sees no
   * effect, and so no lags. Those are then taken from the input's distance to its mean.
   */
  static Optional<Fitted> start(Fitted linear) {
    if (!KnotSearch.isPossible(linear.experiment(), linear.structure().inputs())) {
      return Optional.empty();
    }
    Experiment experiment = linear.experiment();
    Fitted start = Echoes.removed(linear);
    if (linear.fit() < POOR) {
      Experiment folded =
          experiment.withSignals(
              input ->
                  Arrays.stream(experiment.centred(experiment.input(input)))
                      .map(Math::abs)
                      .toArray(),
              experiment.output());
      Fitted bare =
          Regression.of(folded, linear.disturbance()).fit(linear.structure().withTerms(List.of()));
      List<Term> terms = new ArrayList<>();
      for (int input : linear.structure().inputs()) {
        DelayScan.Find found = new DelayScan(bare, input).lagged();
        boolean clear =
            !experiment.movesRarely(input)
                && found.gain()
                    > SIGNIFICANT
                        + new DelayScan(linear.regression().fit(bare.structure()), input)
                            .lagged()
                            .gain();
        terms.addAll(clear ? List.of(found.term()) : linear.structure().terms(input));
      }
      start =
          terms.equals(linear.terms())
              ? start
              : linear.regression().fit(linear.structure().withTerms(terms));
    }
    return Optional.of(start).filter(fit -> KnotSearch.promises(fit, KnotSearch.HINT));
  }

  /**
   * The curves around a linear fit, from a {@link #start}.
   *
   * @param measured with the rows that the linear fit has left out
   */
  static Optional<Fitted> around(Fitted linear, Fitted start, Experiment measured) {
    List<Fitted> curves =
        isLong(linear) && isLong(start)
            ? grownOnExcerpt(linear, start)
            : grown(linear, start, measured);
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    Experiment rows = linear.experiment();
    HeldOut bent = smoothed(HeldOut.best(curves));
    HeldOut straight =
        HeldOut.best(
            linear.disturbance().parameters() == 0
                ? List.of(linear)
                : List.of(linear, runningFree(linear)));
    // A curve is a likelier cause than an echo, so it need only run free as well as that.
    boolean replacesEcho =
        Echoes.areIn(linear.structure(), rows) && !Echoes.areIn(bent.fit().structure(), rows);
    if (replacesEcho ? straight.beats(bent) : !bent.confirmsCurves(straight)) {
      return Optional.empty();
    }
    return Optional.of(LevenbergMarquardt.withDisturbance(bent.fit(), 0));
  }

  /**
   * Knots that each save too little can together follow a smooth curve better. So all segments are
   * halved, if that pays.
   */
  private static HeldOut smoothed(HeldOut coarse) {
    Fitted fit = coarse.fit();
    if (fit.curves().curves().isEmpty() || fit.curves().parameters() > MOST_BEFORE_HALVING) {
      return coarse;
    }
    Fitted finer =
        LevenbergMarquardt.of(
            fit.regression().fit(fit.structure().withCurves(fit.curves().halved())),
            KnotSearch.STEPS);
    HeldOut tried = HeldOut.of(finer);
    return tried.saves(KnotSearch.LEAST_SAVING, coarse)
            && finer.variance() < (1 - KnotSearch.LEAST_SAVING) * fit.variance()
        ? tried
        : coarse;
  }

  private static Fitted runningFree(Fitted fit) {
    return Criterion.FREE_RUN.refine(Regression.plain(fit.experiment()).fit(fit.structure()));
  }

  /**
   * Whether a record is long, also for its plant, and has no steps that an excerpt could not do
   * without.
   */
  private static boolean isLong(Fitted fit) {
    return fit.experiment().rows() > 1.5 * STRETCHES * STRETCH_ROWS
        && 3 * reach(fit) < STRETCH_ROWS
        && !fit.structure().isIntegrating()
        && fit.structure().inputs().stream().noneMatch(fit.experiment()::isStaircase);
  }

  /** The rows after which a fit's responses have forgotten earlier inputs. */
  private static int reach(Fitted fit) {
    return (int)
        fit.terms().stream()
            .mapToDouble(term -> term.delay() + term.taps().length + 5 * term.lattice().lifetime())
            .max()
            .orElse(0);
  }

  /** Curves from stretches all over a record, then moved to suit all of it. */
  private static List<Fitted> grownOnExcerpt(Fitted linear, Fitted start) {
    Experiment rows = linear.experiment();
    // The stretches share one level, so any trend is taken out.
    double[] level = rows.output().clone();
    Arrays.setAll(level, row -> level[row] - linear.slope() * row);
    Excerpt excerpt = new Excerpt(rows.withSignals(rows::input, level), STRETCHES, STRETCH_ROWS);
    Experiment settled =
        ExcludedRows.withoutHeads(excerpt.experiment(), Math.max(reach(linear), reach(start)));
    Regression regression = Regression.of(settled, linear.disturbance());
    UnaryOperator<Fitted> cut =
        fit ->
            regression.fit(
                excerpt
                    .select(fit.structure())
                    .with(Extra.TREND, false)
                    .with(Extra.START_STATE, false));
    List<Fitted> fits = new ArrayList<>();
    for (Fitted fit : grown(cut.apply(linear), cut.apply(start), settled)) {
      Structure structure = linear.structure().withTerms(fit.terms()).withCurves(fit.curves());
      fits.add(
          LevenbergMarquardt.of(
              Regression.of(rows, fit.disturbance()).fit(structure),
              StructureSearch.POLISHING_STEPS));
    }
    return fits;
  }

  /**
   * Curves by the likelihood, and by the free run. A line through a curved plant gets the wrong
   * lags. So the responses are searched for again between the first curves, and then the curves
   * again around those.
   */
  private static List<Fitted> grown(Fitted linear, Fitted start, Experiment measured) {
    List<Fitted> fits = new ArrayList<>();
    KnotSearch.grow(Criterion.LIKELIHOOD, start, Sides.BOTH)
        .ifPresent(first -> fits.add(regrown(first, between(first, measured), measured)));
    List<Integer> inputs = linear.structure().inputs();
    // Where the errors are more the model's than a disturbance's, the free run is the better
    // guide. But on few rows or steps it would give each move the gain that a drift suggests.
    if ((fits.isEmpty() ? linear : fits.get(0)).disturbance().parameters() > 0
        && measured.rows() >= KnotSearch.FEW_ROWS * inputs.size()
        && !inputs.stream().allMatch(measured::movesRarely)
        && (!fits.isEmpty() || KnotSearch.promises(start, KnotSearch.SIGNIFICANT))) {
      Fitted line = runningFree(linear);
      // Few of its rows are independent, so each side is tried alone before both are.
      Stream.of(Sides.INPUTS, Sides.OUTPUT)
          .flatMap(side -> KnotSearch.grow(Criterion.FREE_RUN, line, side).stream())
          .min(Comparator.comparingDouble(Fitted::variance))
          .map(fit -> KnotSearch.grow(Criterion.FREE_RUN, fit, Sides.BOTH).orElse(fit))
          .ifPresent(fits::add);
    }
    return fits;
  }

  /**
   * The search between a fit's curves. Its seasons are known by now, so they are taken out of the
   * rows.
   */
  private static Fitted between(Fitted curved, Experiment measured) {
    Experiment straightened = curved.straightened().experiment();
    double[] output = Vectors.difference(straightened.output(), curved.covariateShare());
    return new StructureSearch(curved.structure().inputs(), UnaryOperator.identity())
        .search(measured.withSignals(straightened::input, output));
  }

  /**
   * Growing afresh drops the knots that made up for wrong lags. If it stalls, the old ones stay.
   */
  private static Fitted regrown(Fitted first, Fitted responses, Experiment measured) {
    Regression regression =
        Regression.of(measured.onRowsOf(responses.experiment()), responses.disturbance());
    Structure structure = responses.structure().withCovariates(first.structure().covariates());
    Fitted kept = regression.fit(structure.withCurves(first.curves()));
    return StructureSearch.withWholeDelays(
        KnotSearch.grow(Criterion.LIKELIHOOD, regression.fit(structure), Sides.BOTH)
            .filter(fresh -> fresh.variance() < STALLED * kept.variance())
            .orElseGet(() -> LevenbergMarquardt.of(kept, Criterion.STEPS)));
  }
}
