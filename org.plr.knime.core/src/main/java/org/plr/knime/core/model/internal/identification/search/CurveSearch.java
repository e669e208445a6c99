package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.plr.knime.core.model.internal.identification.fit.CurvedFit;
import org.plr.knime.core.model.internal.identification.fit.CurvedModel;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Term;

/** Turns a linear fit into a Hammerstein–Wiener model, where held-out free runs confirm that. */
final class CurveSearch {
  /**
   * Confirmed curves.
   *
   * @param straightened the same responses, as a linear fit to the rows between the curves
   */
  record Found(CurvedFit curved, Choice straightened) {}

  /** A line that fits less may have missed an input that acts both ways. */
  private static final double POOR = 0.5;

  /** What such an effect must take off the deviance, at the best of many delays and lags. */
  private static final double SIGNIFICANT = 40;

  /** New curves that leave so many times the variance of the old ones have stalled. */
  private static final double STALLED = 1.1;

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
    return Optional.of(start).filter(KnotSearch::isWorthTrying);
  }

  /**
   * A line through a curved plant gets the wrong lags. So the responses are searched for again
   * between the first curves, and then the curves again around those responses.
   *
   * @param measured with the rows that the linear fit has left out
   * @param search finds the best linear fit to some rows
   */
  static Optional<Found> around(
      Choice linear, Fitted start, Experiment measured, Function<Experiment, Choice> search) {
    Experiment rows = measured.onRowsOf(linear.best().experiment());
    List<CurvedFit> lines = new ArrayList<>(List.of(KnotSearch.unbent(linear.best(), rows)));
    List<CurvedFit> curves = new ArrayList<>();
    Optional<CurvedFit> first = KnotSearch.grow(Criterion.LIKELIHOOD, start, rows);
    Choice between =
        first
            .map(fit -> search.apply(fit.model().straightened().onRowsOf(measured)))
            .orElse(linear);
    if (first.isPresent()) {
      curves.add(regrown(first.get(), StructureSearch.tidied(between.best()), measured));
    }
    // Where the errors are more the model's than a disturbance's, the free run is the better guide.
    if (between.best().disturbance().parameters() > 0) {
      Fitted free =
          Criterion.FREE_RUN.refine(Regression.plain(rows).fit(linear.best().structure()));
      lines.add(KnotSearch.unbent(free, rows));
      // On a few steps it would give each the gain that a drift makes it seem to have.
      if (!free.structure().inputs().stream().allMatch(rows::movesRarely)) {
        KnotSearch.grow(Criterion.FREE_RUN, free, rows).ifPresent(curves::add);
      }
    }
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    HeldOut bent = HeldOut.best(curves);
    HeldOut straight = HeldOut.best(lines);
    // A curve is a likelier cause than an echo, so it need only run free as well as that.
    boolean replacesEcho =
        Echoes.areIn(linear.best().structure(), rows)
            && !Echoes.areIn(bent.fit().model().structure(), rows);
    if (replacesEcho ? straight.beats(bent) : !bent.confirmsCurves(straight)) {
      return Optional.empty();
    }
    CurvedModel model = bent.fit().model();
    Regression regression = Regression.of(model.straightened(), between.best().disturbance());
    Fitted straightened = LevenbergMarquardt.withDisturbance(regression.fit(model.structure()), 0);
    // Where a valve sticks, knots only trace the moves on which it did.
    return Nonlinearity.shareOnMoves(straightened) > 0
        ? Optional.empty()
        : Optional.of(
            new Found(
                bent.fit().withLikeliestDisturbance(),
                new Choice(straightened, between.runnersUp())));
  }

  /**
   * Growing afresh drops the knots that made up for wrong lags. If it stalls, the old ones stay.
   */
  private static CurvedFit regrown(CurvedFit first, Fitted responses, Experiment measured) {
    Experiment rows = measured.onRowsOf(responses.experiment());
    CurvedFit kept =
        new CurvedFit(
            CurvedModel.of(responses, first.model().curves(), rows),
            Regression.of(rows, responses.disturbance()));
    return KnotSearch.grow(Criterion.LIKELIHOOD, responses, rows)
        .filter(fresh -> fresh.variance() < STALLED * kept.variance())
        .orElseGet(() -> kept.descended(Criterion.STEPS));
  }
}
