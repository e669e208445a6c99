package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.plr.knime.core.model.internal.identification.fit.CurvedFit;
import org.plr.knime.core.model.internal.identification.fit.CurvedModel;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;

/** Turns a linear fit into a Hammerstein–Wiener model, where held-out free runs confirm that. */
final class CurveSearch {
  /**
   * Confirmed curves.
   *
   * @param straightened the same responses, as a linear fit to the rows between the curves
   */
  record Found(CurvedFit curved, Choice straightened) {}

  private CurveSearch() {}

  /**
   * A line through a curved plant gets the wrong lags. So the responses are searched for again
   * between the first curves, and then the curves again around those responses.
   *
   * @param measured with the rows that the linear fit has left out
   * @param search finds the best linear fit to some rows
   */
  static Optional<Found> around(
      Choice linear, Experiment measured, Function<Experiment, Choice> search) {
    Experiment rows = measured.onRowsOf(linear.best().experiment());
    List<CurvedFit> lines = new ArrayList<>(List.of(KnotSearch.unbent(linear.best(), rows)));
    List<CurvedFit> curves = new ArrayList<>();
    Optional<CurvedFit> first = KnotSearch.grow(Criterion.LIKELIHOOD, linear.best(), rows);
    Choice between =
        first
            .map(fit -> search.apply(fit.model().straightened().onRowsOf(measured)))
            .orElse(linear);
    if (first.isPresent()) {
      Fitted responses = StructureSearch.tidied(between.best());
      curves.add(
          KnotSearch.grow(
                  Criterion.LIKELIHOOD, responses, measured.onRowsOf(responses.experiment()))
              .orElse(first.get()));
    }
    // Where the errors are more the model's than a disturbance's, the free run is the better guide.
    if (between.best().disturbance().parameters() > 0) {
      Fitted free =
          Criterion.FREE_RUN.refine(Regression.plain(rows).fit(linear.best().structure()));
      lines.add(KnotSearch.unbent(free, rows));
      KnotSearch.grow(Criterion.FREE_RUN, free, rows).ifPresent(curves::add);
    }
    if (curves.isEmpty()) {
      return Optional.empty();
    }
    HeldOut bent = HeldOut.best(curves);
    HeldOut straight = HeldOut.best(lines);
    if (!bent.beats(straight) || !bent.winsMostFolds(straight)) {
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
}
