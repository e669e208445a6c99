package org.plr.knime.core.model.internal.identification.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.calendar.SeasonHints;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;

/** Finds the likeliest structure, by searches from several starts, since any one can stall. */
final class StructureSearch {
  /**
   * Beyond so many poles in all, the inputs of an ARX fit go on sharing them: moving each is slow.
   */
  private static final int MOST_MOVED_POLES = 10;

  /** A first fit this good has found the inputs' effect, and needs no second start. */
  private static final double CLEAR_FIT = 0.4;

  /** A start found by the free run counts if it leaves at most this share of the variance. */
  private static final double BETTER_START = 0.7;

  /**
   * A residual whose innovations hold less than this share of it may hide a plant that was missed.
   */
  private static final double SMOOTH = 0.1;

  /** A delay is rounded if that costs less deviance, as it mostly does where it is truly whole. */
  private static final double ROUNDING = 3;

  private static final int MOST_ROUNDED_DELAYS = 6;
  private static final int MOST_CLEANINGS = 3;

  /** If leaving rows out cuts the variance to this share, they may have misled the search. */
  private static final double MISLED = 0.8;

  /** A longer record is explored on so many of its rows first. */
  private static final int EXCERPT_ROWS = 3_000;

  private final List<Integer> inputs;
  private final SeasonHints seasons;
  private boolean freeRunIsDynamic;
  private boolean headsCut;

  StructureSearch(List<Integer> inputs, SeasonHints seasons) {
    this.inputs = inputs;
    this.seasons = seasons;
  }

  /** The best linear fit, without the rows that it shows to be wild or unexplainable. */
  Choice search(Experiment experiment) {
    experiment.budget().renew();
    Choice found = explore(experiment);
    for (int round = 0; round < MOST_CLEANINGS; round++) {
      Fitted before = found.best();
      Optional<Experiment> cleaned = ExcludedRows.of(before);
      if (cleaned.isEmpty()) {
        break;
      }
      Fitted again = Regression.of(cleaned.get(), before.disturbance()).fit(before.structure());
      found = new Choice(Criterion.LIKELIHOOD.refine(again), found.runnersUp());
      if (found.best().variance() < MISLED * before.variance()) {
        experiment.budget().renew();
        found = explore(cleaned.get()).or(found);
      }
    }
    return found;
  }

  Choice explore(Experiment experiment) {
    List<Term> terms =
        inputs.stream().map(input -> Term.immediate(input, experiment.leastDelay(input))).toList();
    Fitted bare = Regression.plain(experiment).fit(new Structure(terms, Set.of(), List.of()));
    Fitted start = SeasonWaves.add(Criterion.LIKELIHOOD.refine(bare), seasons);
    if (experiment.length() > 2 * EXCERPT_ROWS) {
      Fitted guess = fromExcerpt(start);
      start = likelier(guess, start);
      if (guess.terms().stream().allMatch(term -> isShort(term, experiment))) {
        return onFrom(start);
      }
    }
    // While no input has shown an effect, a trend or a season may have taken the credit for it.
    boolean faint = Alternatives.isFaint(start);
    Fitted still = faint ? bare : bare.regression().fit(start.structure());
    boolean coloured =
        start.disturbance().parameters() > 0
            || start.structure().parameters(1) > still.structure().parameters(1);

    boolean plain = !faint && start.fit() > CLEAR_FIT;
    Optional<Fitted> free = coloured && !plain ? runningFree(still) : Optional.empty();
    Optional<Experiment> shorter = free.flatMap(ExcludedRows::ofUnknownPast);
    if (!headsCut && shorter.isPresent()) {
      headsCut = true;
      return explore(shorter.get());
    }
    freeRunIsDynamic = free.isPresent();
    if (free.isEmpty()) {
      return againstArx(onFrom(start));
    }
    Fitted refined = Criterion.LIKELIHOOD.refine(free.get());
    refined = faint ? SeasonWaves.add(refined, seasons) : refined;
    // This start may look worse only because it still lacks poles, so it is always searched from.
    Choice found = onFrom(refined);
    return againstArx(
        Criterion.LIKELIHOOD.advantage(refined, start) > 0 ? found : found.or(onFrom(start)));
  }

  /** A start with dead times or lags, if those leave clearly smaller errors of the free run. */
  private static Optional<Fitted> runningFree(Fitted still) {
    Fitted free = new GreedySearch(Criterion.FREE_RUN, still).best();
    boolean late = free.terms().stream().anyMatch(term -> Moves.isLate(term, still.experiment()));
    return late && free.variance() < BETTER_START * still.variance()
        ? Optional.of(free)
        : Optional.empty();
  }

  private Fitted fromExcerpt(Fitted start) {
    Experiment experiment = start.experiment();
    List<Term> terms = explore(experiment.liveliest(EXCERPT_ROWS)).best().terms();
    experiment.budget().renew();
    return Criterion.LIKELIHOOD.refine(start.regression().fit(start.structure().withTerms(terms)));
  }

  /** Whether an excerpt is long enough to have shown all of a term. */
  private static boolean isShort(Term term, Experiment experiment) {
    double reach = term.delay() - experiment.leastDelay(term.input()) + term.lattice().lifetime();
    return term.isDynamic() && !term.isIntegrating() && reach < EXCERPT_ROWS / 20.0;
  }

  static Choice onFrom(Fitted start) {
    GreedySearch search = new GreedySearch(Criterion.LIKELIHOOD, start);
    return new Choice(search.best(), search.runnersUp());
  }

  private static Fitted likelier(Fitted one, Fitted other) {
    return Criterion.LIKELIHOOD.advantage(one, other) > 0 ? one : other;
  }

  /** Whether there are lags, or the free run showed some that a smooth disturbance has replaced. */
  boolean suspectsDynamics(Fitted best) {
    return best.structure().isDynamic() || freeRunIsDynamic;
  }

  /** Tries an ARX fit, which reaches high orders and resonances that single moves do not. */
  private Choice againstArx(Choice found) {
    Fitted best = found.best();

    boolean smooth =
        best.variance() < SMOOTH * Vectors.variance(best.residual(), best.experiment().weights());
    if (best.disturbance().parameters() == 0 || !(smooth || suspectsDynamics(best))) {
      return found;
    }
    Arx arx = new Arx(best, new Folds(best.experiment(), 2), MOST_MOVED_POLES);
    if (arx.orders().length == 0) {
      return found;
    }
    double price = Math.log(best.experiment().rows());
    Fitted challenger = arx.fit(arx.adequate(price));
    if (!suspectsDynamics(best) && Criterion.LIKELIHOOD.advantage(challenger, best) < 0) {
      return found;
    }
    best.experiment().budget().renew();
    challenger = Criterion.LIKELIHOOD.refine(challenger);
    if (Criterion.LIKELIHOOD.advantage(challenger, best) < -2 * price * inputs.size()) {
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
      fitted = likelier(Criterion.LIKELIHOOD.refine(start.regression().fit(bare)), start);
    }
    for (int index = 0; index < fitted.terms().size(); index++) {
      Term term = fitted.terms().get(index);
      if (term.delay() % 1 != 0 && fitted.terms().size() <= MOST_ROUNDED_DELAYS) {
        Structure whole =
            fitted.structure().withTerm(index, term.withDelay(Math.rint(term.delay())));
        Fitted rounded = LevenbergMarquardt.withDelaysHeld(fitted.regression().fit(whole), 3);
        fitted = rounded.deviance() < fitted.deviance() + ROUNDING ? rounded : fitted;
      }
    }
    return fitted;
  }
}
