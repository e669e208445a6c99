package org.plr.knime.core.model.internal.plant.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Descent;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Structure;
import org.plr.knime.core.model.internal.plant.fit.Structure.Extra;
import org.plr.knime.core.model.internal.plant.fit.Term;

/** Finds the likeliest structure, by searches from several starts, since any one can stall. */
final class Explorer {
  private static final int MOST_MOVED_POLES = 10;
  private static final int FEW_ROWS = 256;
  private static final int MOST_ROUNDED_DELAYS = 6;

  /** A longer record is explored on so many of its rows first. */
  private static final int EXCERPT_ROWS = 3_000;

  private final List<Integer> inputs;
  private final List<Double> givenSeasons;
  private final List<Double> suggestedSeasons;
  private boolean freeRunIsDynamic;
  private boolean headsCut;
  private List<Fitted> ladder = List.of();
  private @Nullable Experiment ladderRows;

  Explorer(List<Integer> inputs, List<Double> givenSeasons, List<Double> suggestedSeasons) {
    this.inputs = inputs;
    this.givenSeasons = givenSeasons;
    this.suggestedSeasons = suggestedSeasons;
  }

  Choice explore(Experiment experiment) {
    List<Term> terms =
        inputs.stream().map(input -> Term.immediate(input, experiment.leastDelay(input))).toList();
    Fitted bare = Regression.plain(experiment).fit(new Structure(terms, Set.of(), List.of()));
    Fitted start = withSeasons(withTrendIfLikelier(Judge.LIKELIHOOD.refine(bare)));
    if (experiment.length() > 2 * EXCERPT_ROWS) {
      Fitted guess = fromExcerpt(start);
      start = likelier(guess, start);
      if (guess.terms().stream().allMatch(term -> isShort(term, experiment))) {
        return onFrom(start);
      }
    }
    // While no input has shown an effect, a trend or a season may have taken the credit for it.
    boolean faint = Rivals.isFaint(start);
    Fitted still = faint ? bare : bare.regression().fit(start.structure());
    boolean coloured =
        start.disturbance().parameters() > 0
            || start.structure().parameters(1) > still.structure().parameters(1);
    // Tables of many short series are mostly of this kind, and cannot wait for a second search.
    boolean plain = !faint && experiment.length() <= FEW_ROWS && start.fit() > 0.4;
    Optional<Fitted> free = coloured && !plain ? runningFree(still) : Optional.empty();
    Optional<Experiment> shorter = free.flatMap(Cleaning::ofUnknownPast);
    if (!headsCut
        && free.isEmpty()
        && coloured
        && faint
        && !inputs.stream().allMatch(experiment::movesRarely)) {
      shorter =
          runningFree(Cleaning.withoutFirstRows(still))
              .map(found -> Cleaning.withoutUnknownPast(found, experiment));
    }
    if (!headsCut && shorter.isPresent()) {
      headsCut = true;
      return explore(shorter.get());
    }
    freeRunIsDynamic = free.isPresent();
    if (free.isEmpty()) {
      return challenged(onFrom(start));
    }
    Fitted refined = Judge.LIKELIHOOD.refine(free.get());
    refined = faint ? withSeasons(refined) : refined;
    // Its disturbance may stand in for poles that it has yet to get, so it goes on in any case.
    Choice found = onFrom(refined);
    return challenged(
        Judge.LIKELIHOOD.advantage(refined, start) > 0 ? found : found.or(onFrom(start)));
  }

  /** A start with dead times or lags, if those leave clearly smaller errors of the free run. */
  private static Optional<Fitted> runningFree(Fitted still) {
    Fitted free = new Search(Judge.FREE_RUN, still).best();
    boolean late = free.terms().stream().anyMatch(term -> Moves.isLate(term, still.experiment()));
    return late && free.variance() < 0.7 * still.variance() ? Optional.of(free) : Optional.empty();
  }

  private Fitted withSeasons(Fitted start) {
    return Seasons.add(start, givenSeasons, suggestedSeasons);
  }

  private static Fitted withTrendIfLikelier(Fitted start) {
    if (start.disturbance().parameters() == 0) {
      return start;
    }
    Structure rising = start.structure().with(Extra.TREND, true);
    return likelier(
        Judge.LIKELIHOOD.refine(Regression.plain(start.experiment()).fit(rising)), start);
  }

  private Fitted fromExcerpt(Fitted start) {
    Experiment experiment = start.experiment();
    List<Term> terms = explore(experiment.liveliest(EXCERPT_ROWS)).best().terms();
    experiment.effort().renew();
    return Judge.LIKELIHOOD.refine(start.regression().fit(start.structure().withTerms(terms)));
  }

  /** Whether an excerpt is long enough to have shown all of a term. */
  private static boolean isShort(Term term, Experiment experiment) {
    double reach = term.delay() - experiment.leastDelay(term.input()) + term.lattice().lifetime();
    return term.isDynamic() && !term.isIntegrating() && reach < EXCERPT_ROWS / 20.0;
  }

  static Choice onFrom(Fitted start) {
    Search search = new Search(Judge.LIKELIHOOD, start);
    return new Choice(search.best(), search.runnersUp());
  }

  private static Fitted likelier(Fitted one, Fitted other) {
    return Judge.LIKELIHOOD.advantage(one, other) > 0 ? one : other;
  }

  /** A disturbance can be smooth enough to stand in for the plant itself. */
  boolean suspectsDynamics(Fitted best) {
    return best.structure().isDynamic() || freeRunIsDynamic;
  }

  /** The rungs of a {@link Ladder}, which is climbed once for the same rows. */
  List<Fitted> ladder(Fitted guide) {
    if (ladderRows != guide.experiment()
        || ladder.stream().anyMatch(rung -> !hasSameIntegrators(rung, guide))) {
      ladderRows = guide.experiment();
      ladder = Ladder.from(guide);
    }
    return ladder;
  }

  private static boolean hasSameIntegrators(Fitted one, Fitted other) {
    return one.structure().isIntegrating() == other.structure().isIntegrating();
  }

  /** Tries models whose inputs share their poles, which need no search. */
  private Choice challenged(Choice found) {
    Fitted best = found.best();
    // A plant that was missed leaves a residual that is easy to predict.
    boolean smooth =
        best.variance() < Vectors.variance(best.residual(), best.experiment().weights()) / 10;
    if (best.disturbance().parameters() == 0 || !(smooth || suspectsDynamics(best))) {
      return found;
    }
    Lagged lagged = new Lagged(best, new Folds(best.experiment(), 2), MOST_MOVED_POLES);
    if (lagged.orders().length == 0) {
      return found;
    }
    double price = Math.log(best.experiment().rows());
    Fitted challenger = lagged.fit(lagged.adequate(price));
    if (!suspectsDynamics(best) && Judge.LIKELIHOOD.advantage(challenger, best) < 0) {
      return found;
    }
    best.experiment().effort().renew();
    challenger = Judge.LIKELIHOOD.refine(challenger);
    for (Fitted rung : ladder(best)) {
      challenger = likelier(Descent.withDisturbance(rung, 4), challenger);
    }
    if (Judge.LIKELIHOOD.advantage(challenger, best) < -2 * price * inputs.size()) {
      return found;
    }
    Choice winner = new Choice(challenger, List.of(best.structure())).or(found);
    if (challenger.terms().get(0).order() * inputs.size() > MOST_MOVED_POLES) {
      return winner;
    }
    return onFrom(challenger.regression().fit(challenger.structure().unshared())).or(winner);
  }

  /** Drops seasons that the dynamics have explained, and rounds delays that may well be whole. */
  static Fitted tidied(Fitted start) {
    Fitted fitted = start;
    if (start.structure().isDynamic() && !start.structure().covariates().isEmpty()) {
      Structure bare = start.structure().withCovariates(List.of());
      fitted = likelier(Judge.LIKELIHOOD.refine(start.regression().fit(bare)), start);
    }
    for (int index = 0; index < fitted.terms().size(); index++) {
      Term term = fitted.terms().get(index);
      if (term.delay() % 1 != 0 && fitted.terms().size() <= MOST_ROUNDED_DELAYS) {
        Structure whole =
            fitted.structure().withTerm(index, term.withDelay(Math.rint(term.delay())));
        Fitted rounded = Descent.withDelaysHeld(fitted.regression().fit(whole), 3);
        fitted = rounded.deviance() < fitted.deviance() + 3 ? rounded : fitted;
      }
    }
    return fitted;
  }
}
