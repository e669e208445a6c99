package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Improves a structure one move at a time, input by input, for as long as the criterion prefers it.
 * While one input is worked on, the others enter by their simulated outputs alone.
 */
final class GreedySearch {
  private static final int MOST_SWEEPS = 10;
  private static final int SWEEPS_FOR_A_START = 3;
  private static final int SCREENING_STEPS = 8;
  private static final int FINALISTS = 2;

  /** Beyond so many, the other terms enter as one sum. */
  private static final int MOST_SEPARATE = 8;

  /** An input that gained nothing is tried again when the variance has fallen to this share. */
  private static final double WORTH_ANOTHER_TRY = 0.8;

  private final Criterion criterion;
  private final Map<Integer, Double> settledAt = new HashMap<>();

  private Fitted best;

  private GreedySearch(Criterion criterion, Fitted start) {
    this.criterion = criterion;
    best = start;
  }

  static Fitted from(Fitted start, Criterion criterion) {
    return new GreedySearch(criterion, start).run();
  }

  private Fitted run() {
    tryLagForAll();
    List<Integer> inputs = best.structure().inputs();
    for (int sweep = 0;
        sweep < (criterion == Criterion.FREE_RUN ? SWEEPS_FOR_A_START : MOST_SWEEPS);
        sweep++) {
      Fitted before = best;
      for (int input : inputs) {
        // However little is left to spend, each input gets its dead time and first lag.
        if (!best.experiment().budget().isSpent() || (sweep == 0 && isImmediate(input))) {
          improve(input);
        }
      }
      if (best != before && inputs.size() > 1) {
        best = criterion.refine(best);
      }
      if ((best != before || sweep == 0) && !isTooDear()) {
        tryExtras();
      }
      if (best == before) {
        break;
      }
    }
    return best;
  }

  /** Inputs that move together would otherwise go to whichever is tried first. */
  private void tryLagForAll() {
    if (best.terms().size() == 1 || best.structure().isDynamic()) {
      return;
    }
    Fitted lagged = best;
    for (double lag = 1; lag < best.experiment().length() / 2.0; lag *= 3) {
      double timeConstant = lag;
      List<Term> terms = best.terms().stream().map(term -> term.withLag(timeConstant)).toList();
      Fitted tried = best.regression().fit(best.structure().withTerms(terms));
      lagged = tried.variance() < lagged.variance() ? tried : lagged;
    }

    if (lagged != best) {
      lagged = criterion.refine(lagged);
      if (criterion.advantage(lagged, best) > 0) {
        best = lagged;
      }
    }
  }

  /** Whether even one more fit of all inputs together is too dear. */
  private boolean isTooDear() {
    return best.experiment().budget().isSpent() && best.terms().size() > MOST_SEPARATE;
  }

  private boolean isImmediate(int input) {
    return best.terms().stream().noneMatch(term -> term.input() == input && term.isDynamic());
  }

  private void improve(int input) {
    if (best.variance() > WORTH_ANOTHER_TRY * settledAt.getOrDefault(input, Double.MAX_VALUE)) {
      return;
    }
    Fitted current = focus(input);
    Fitted winner = current;

    for (Fitted finalist : finalists(current)) {
      Fitted refined = criterion.refine(finalist);
      winner = criterion.advantage(refined, winner) > 0.5 ? refined : winner;
    }
    if (winner == current) {
      settledAt.put(input, best.variance());
    } else {
      settledAt.remove(input);
      best = winner.regression().fit(merged(winner.structure()));
    }
  }

  private static boolean isAlike(Fitted one, Fitted other) {
    return one.structure().parameters(1) == other.structure().parameters(1)
        && Math.abs(one.variance() / other.variance() - 1) < 1e-4;
  }

  /** The moves that do best under the present disturbance, if they come near the present fit. */
  private List<Fitted> finalists(Fitted current) {
    double rows = criterion.rows(current);
    double present = Criterion.score(current, rows);
    double margin = Math.log(rows) + 1;
    List<Fitted> moves = new ArrayList<>(Moves.from(current));
    Comparator<Fitted> byScore = Comparator.comparingDouble(move -> Criterion.score(move, rows));
    moves.sort(byScore);
    List<Fitted> finalists = new ArrayList<>();
    double wanted = present + margin;
    for (Fitted move : moves) {
      // Without a sign of dynamics, moving poles would only chase noise.
      if (Moves.isLate(current.terms().get(0), current.experiment())
          || Criterion.score(move, rows) < present + 2) {
        double variance = Math.exp((wanted - Criterion.price(move)) / rows);
        Fitted screened = LevenbergMarquardt.below(move, SCREENING_STEPS, variance);
        double score = Criterion.score(screened, rows);
        if (score < present + margin && !isAlike(screened, current)) {
          finalists.add(screened);
          wanted = Math.min(wanted, score + margin);
        }
      }
    }
    return finalists.stream().sorted(byScore).limit(FINALISTS).toList();
  }

  private Fitted focus(int input) {
    List<Term> own = new ArrayList<>();
    List<double[]> others = new ArrayList<>();
    int length = best.experiment().length();
    double[] transients = new double[length];
    for (int index = 0; index < best.terms().size(); index++) {
      if (best.terms().get(index).input() == input) {
        own.add(best.terms().get(index));
      } else {
        others.add(best.share(index));
        Vectors.add(transients, 1, best.transientOf(index, length));
      }
    }
    if (others.size() > MOST_SEPARATE) {
      double[] sum = new double[length];
      others.forEach(share -> Vectors.add(sum, 1, share));
      others.clear();
      others.add(sum);
    }
    if (!best.structure().covariates().isEmpty()) {
      others.add(best.covariateShare());
    }
    if (Vectors.dot(transients, transients) > 0) {
      others.add(transients);
    }
    return others.isEmpty()
        ? best
        : best.regression().fit(best.structure().withTerms(own).withCovariates(others));
  }

  /** The best structure with one input's terms, and the extras, taken from another. */
  private Structure merged(Structure own) {
    List<Term> terms = new ArrayList<>(best.terms());
    terms.removeIf(term -> term.input() == own.terms().get(0).input());
    terms.addAll(own.terms());
    terms.sort(Comparator.comparingInt(Term::input));
    return own.withTerms(terms).withCovariates(best.structure().covariates());
  }

  private void tryExtras() {
    for (Structure other : toggles(best)) {
      Fitted tried = best.regression().fit(other.withTerms(best.terms()));
      double rows = criterion.rows(best);
      double wanted = Criterion.score(best, rows) + Math.log(rows);
      tried =
          LevenbergMarquardt.below(tried, 4, Math.exp((wanted - Criterion.price(tried)) / rows));
      if (Criterion.score(tried, rows) < wanted) {
        tried = criterion.refine(tried);
        if (criterion.advantage(tried, best) > 0) {
          best = tried;
          settledAt.clear();
          return;
        }
      }
    }
  }

  /** The structure with each of its extras switched on or off, where that makes a difference. */
  static List<Structure> toggles(Fitted fitted) {
    Structure structure = fitted.structure();
    List<Structure> toggles = new ArrayList<>();
    for (Extra extra : Extra.values()) {
      boolean matters =
          switch (extra) {
            case START_STATE -> structure.terms().stream().anyMatch(term -> term.order() > 0);
            case RUN_LEVELS -> fitted.experiment().runCount() > 1;
            case TREND -> true;
          };
      if (matters) {
        toggles.add(structure.with(extra, !structure.has(extra)));
      }
    }
    return toggles;
  }
}
