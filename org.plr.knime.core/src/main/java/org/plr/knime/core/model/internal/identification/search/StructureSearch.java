package org.plr.knime.core.model.internal.identification.search;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.plr.knime.core.model.internal.identification.fit.Excerpt;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;

/** Finds the likeliest structure, by searches from several starts, since any one can stall. */
final class StructureSearch {
  /** The poles of an ARX fit that competes are moved too, which for more would be slow. */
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

  /** A longer record is explored on so many of its rows first. */
  private static final int EXCERPT_ROWS = 3_000;

  /** About the price of a second path from an input. */
  private static final double SECOND_PATH = 30;

  /** The steps that take a fit to an excerpt to the whole record. */
  static final int POLISHING_STEPS = 3;

  private final List<Integer> inputs;
  private final UnaryOperator<Fitted> withSeasons;
  private boolean freeRunIsDynamic;
  private boolean headsCut;

  /** Takes a way to add to a fit the seasons that pay. */
  StructureSearch(List<Integer> inputs, UnaryOperator<Fitted> withSeasons) {
    this.inputs = inputs;
    this.withSeasons = withSeasons;
  }

  /** The best linear fit, without the rows that it shows to be wild or unexplainable. */
  Fitted search(Experiment experiment) {
    experiment.budget().renew();
    Fitted found = explore(experiment);
    for (int round = 0; round < MOST_CLEANINGS; round++) {
      Fitted before = found;
      Optional<Experiment> cleaned = ExcludedRows.of(before);
      if (cleaned.isEmpty()) {
        break;
      }
      Fitted again = Regression.of(cleaned.get(), before.disturbance()).fit(before.structure());
      found = Criterion.LIKELIHOOD.refine(again);
    }
    return found;
  }

  /** Each input acts at once. */
  Fitted bare(Experiment experiment) {
    List<Term> terms =
        inputs.stream().map(input -> Term.immediate(input, experiment.leastDelay(input))).toList();
    return Regression.plain(experiment).fit(Structure.of(terms));
  }

  Fitted explore(Experiment experiment) {
    Fitted bare = bare(experiment);
    Fitted start = withSeasons.apply(Criterion.LIKELIHOOD.refine(bare));
    if (isLong(experiment)) {
      Fitted guess = fromExcerpt(start);
      start = likelier(guess, start);
      if (IntStream.range(0, guess.terms().size()).allMatch(term -> isShort(guess, term))) {
        return hasMoreToShow(start) ? onFrom(start) : start;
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
    refined = faint ? withSeasons.apply(refined) : refined;
    // This start may look worse only because it still lacks poles, so it is always searched from.
    Fitted found = onFrom(refined);
    return againstArx(
        Criterion.LIKELIHOOD.advantage(refined, start) > 0
            ? found
            : likelier(found, onFrom(start)));
  }

  /** A start with dead times or lags, if those leave clearly smaller errors of the free run. */
  private static Optional<Fitted> runningFree(Fitted still) {
    Fitted free = GreedySearch.from(still, Criterion.FREE_RUN);
    boolean late = free.terms().stream().anyMatch(term -> Moves.isLate(term, still.experiment()));
    return late && free.variance() < BETTER_START * still.variance()
        ? Optional.of(free)
        : Optional.empty();
  }

  private static boolean isLong(Experiment experiment) {
    return experiment.length() > 2 * EXCERPT_ROWS;
  }

  private Fitted fromExcerpt(Fitted start) {
    Experiment experiment = start.experiment();
    Excerpt excerpt = new Excerpt(experiment, 1, EXCERPT_ROWS);
    List<double[]> waves = excerpt.select(start.structure()).covariates();
    UnaryOperator<Fitted> withWaves =
        fit ->
            waves.isEmpty()
                ? fit
                : Criterion.LIKELIHOOD.refine(
                    fit.regression().fit(fit.structure().withCovariates(waves)));
    List<Term> terms = new StructureSearch(inputs, withWaves).explore(excerpt.experiment()).terms();
    experiment.budget().renew();
    return LevenbergMarquardt.withDisturbance(
        start.regression().fit(start.structure().withTerms(terms)), POLISHING_STEPS);
  }

  /** Whether the whole record asks for a structure that its excerpt did not. */
  private boolean hasMoreToShow(Fitted fitted) {
    return Stream.concat(
                Stream.of(Alternatives.roomier(fitted)), GreedySearch.toggles(fitted).stream())
            .anyMatch(
                other -> Criterion.LIKELIHOOD.advantage(fitted.regression().fit(other), fitted) > 0)
        || inputs.stream()
            .anyMatch(input -> new DelayScan(fitted, input).lagged().gain() > SECOND_PATH);
  }

  /** Whether an excerpt is long enough to have shown all of a term. */
  private static boolean isShort(Fitted fitted, int index) {
    Term term = fitted.terms().get(index);
    double reach =
        term.delay() - fitted.experiment().leastDelay(term.input()) + term.lattice().lifetime();
    return !Alternatives.isFaint(fitted, index)
        && !term.isIntegrating()
        && reach < EXCERPT_ROWS / 20.0;
  }

  static Fitted onFrom(Fitted start) {
    return GreedySearch.from(start, Criterion.LIKELIHOOD);
  }

  /** Of two fits, on the rows of the first. */
  private static Fitted likelier(Fitted one, Fitted other) {
    Fitted rival =
        other.experiment().rows() == one.experiment().rows()
            ? other
            : Regression.of(one.experiment(), other.disturbance()).fit(other.structure());
    return Criterion.LIKELIHOOD.advantage(one, rival) > 0 ? one : rival;
  }

  /** Whether there are lags, or the free run showed some that a smooth disturbance has replaced. */
  boolean suspectsDynamics(Fitted best) {
    return best.structure().isDynamic() || freeRunIsDynamic;
  }

  /** Tries an ARX fit, which reaches high orders and resonances that single moves do not. */
  private Fitted againstArx(Fitted best) {
    // What a long record shows beyond its excerpt is slow, and out of reach of a few lags.
    if (isLong(best.experiment())) {
      return best;
    }

    boolean smooth = best.variance() < SMOOTH * best.unexplained();
    if (best.disturbance().parameters() == 0 || !(smooth || suspectsDynamics(best))) {
      return best;
    }
    Arx arx = new Arx(best, MOST_MOVED_POLES);
    if (arx.count() == 0) {
      return best;
    }
    double price = Math.log(best.experiment().rows());
    Fitted challenger = arx.fit(arx.adequate(price));
    if (!suspectsDynamics(best) && Criterion.LIKELIHOOD.advantage(challenger, best) < 0) {
      return best;
    }

    best.experiment().budget().renew();
    challenger = Criterion.LIKELIHOOD.refine(challenger);

    boolean near = Criterion.LIKELIHOOD.advantage(challenger, best) > -2 * price * inputs.size();
    boolean small = challenger.terms().get(0).order() * inputs.size() <= MOST_MOVED_POLES;
    return likelier(near && small ? onFrom(challenger) : challenger, best);
  }

  /** Rounds delays that may well be whole. */
  static Fitted withWholeDelays(Fitted start) {
    Fitted fitted = start;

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
