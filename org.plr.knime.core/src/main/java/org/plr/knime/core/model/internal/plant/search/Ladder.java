package org.plr.knime.core.model.internal.plant.search;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.Descent;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Regression;
import org.plr.knime.core.model.internal.plant.fit.Structure;
import org.plr.knime.core.model.internal.plant.fit.Structure.Extra;
import org.plr.knime.core.model.internal.plant.fit.Term;

/**
 * Models of rising order in which all inputs share the poles, as in a state space, each fitted to
 * the errors of its free run.
 */
final class Ladder {
  private static final int[] ORDERS = {1, 2, 3, 4, 6, 8};
  private static final int MOST_TAPS = 48;
  private static final int ROWS_PER_TAP = 8;
  private static final int ROUNDS = 4;

  /** A rung that leaves more of the variance than this has not paid. */
  private static final double USEFUL = 0.97;

  private final Regression plain;
  private final double[] part;
  private final List<Fitted> rungs = new ArrayList<>();

  private Ladder(Fitted guide) {
    plain = Regression.plain(guide.experiment());
    part = guide.completed();
    Vectors.add(part, -1, guide.covariateShare());
  }

  /** Takes the dead times, integrators and seasons from a fit. */
  static List<Fitted> from(Fitted guide) {
    Ladder ladder = new Ladder(guide);
    Fitted rung = ladder.foot(guide);
    double most = Math.min(MOST_TAPS, guide.experiment().rows() / ROWS_PER_TAP);
    int idle = 0;
    for (int order : ORDERS) {
      if ((order + 1.0) * rung.terms().size() > most
          || idle == 2
          || (order > 1 && guide.experiment().effort().isSpent())) {
        break;
      }
      double before = rung.variance();
      rung = ladder.climb(rung, order);
      rung = order == 2 ? ladder.reconsidered(rung) : rung;
      idle = order > 1 && rung.variance() > USEFUL * before ? idle + 1 : 0;
      if (idle == 0) {
        ladder.rungs.add(rung);
      }
    }
    return ladder.rungs;
  }

  /** One term for each input, a row before its first effect unless that is early anyway. */
  static List<Term> onsets(Fitted guide) {
    List<Term> terms = new ArrayList<>();
    for (int input : guide.terms().stream().mapToInt(Term::input).distinct().toArray()) {
      List<Term> own = guide.terms().stream().filter(term -> term.input() == input).toList();
      int onset = (int) own.stream().mapToDouble(Term::delay).min().orElse(0);
      int least = guide.experiment().leastDelay(input);
      Term term = Term.immediate(input, onset < least + 3 ? least : onset - 1);
      terms.add(own.stream().anyMatch(Term::isIntegrating) ? term.withIntegrator() : term);
    }
    return terms;
  }

  private Fitted foot(Fitted guide) {
    Structure bare = guide.structure().withTerms(onsets(guide));
    Fitted best = plain.fit(bare.sharing(bare.terms().get(0).withLag(1).angles(), 2));
    for (double lag = 4; lag < part.length / 2.0; lag *= 4) {
      Fitted tried = plain.fit(bare.sharing(bare.terms().get(0).withLag(lag).angles(), 2));
      best = tried.variance() < best.variance() ? tried : best;
    }
    return best;
  }

  private Fitted climb(Fitted below, int order) {
    Term first = below.terms().get(0);
    double lag = Math.max(0.5, first.lattice().memory() / (2 * order));
    while (first.order() < order) {
      first = first.withLag(lag);
    }
    return settled(below.structure().sharing(first.angles(), order + 1));
  }

  private Fitted settled(Structure start) {
    Fitted kept = plain.fit(start);
    Fitted guessed = plain.fit(PoleGuess.of(plain, start, part, ROUNDS));
    return Descent.of(guessed.variance() < kept.variance() ? guessed : kept, ROUNDS);
  }

  /** The guide's dead times and start may have made up for poles that it lacked. */
  private Fitted reconsidered(Fitted rung) {
    Fitted best = rung;
    for (int index = 0; index < rung.terms().size(); index++) {
      Term term = best.terms().get(index);
      int least = plain.experiment().leastDelay(term.input());
      if (term.delay() > least) {
        Fitted tried = settled(best.structure().withTerm(index, term.withDelay(least)));
        best = Judge.FREE_RUN.advantage(tried, best) > 0 ? tried : best;
      }
    }
    Structure structure = best.structure();
    Fitted tried = settled(structure.with(Extra.START_STATE, !structure.has(Extra.START_STATE)));
    return Judge.FREE_RUN.advantage(tried, best) > 0 ? tried : best;
  }
}
