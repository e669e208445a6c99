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
  private final Map<Integer, Structure> runnersUp = new HashMap<>();
  private Fitted best;

  GreedySearch(Criterion criterion, Fitted start) {
    this.criterion = criterion;
    best = start;
    tryLagForAll();
    List<Integer> inputs = start.terms().stream().map(Term::input).distinct().toList();
    for (int sweep = 0;
        sweep < (criterion == Criterion.FREE_RUN ? SWEEPS_FOR_A_START : MOST_SWEEPS);
        sweep++) {
      Fitted before = best;
      for (int input : inputs) {
        // However little is left to spend, each input gets its dead time and first lag.
        if (!start.experiment().budget().isSpent() || (sweep == 0 && isImmediate(input))) {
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
    if (best.terms().size() > MOST_SEPARATE / 2) {
      Fitted scanned = scannedAtOnce();
      lagged = scanned.variance() < lagged.variance() ? scanned : lagged;
    }
    if (lagged != best) {
      lagged = criterion.refine(lagged);
      if (criterion.advantage(lagged, best) > 0) {
        best = lagged;
      }
    }
  }

  Fitted best() {
    return best;
  }

  /** Of many inputs none explains much alone, so each takes its best lag before any is judged. */
  private Fitted scannedAtOnce() {
    Fitted all = best.regression().fit(best.structure().withTerms(List.of()));
    List<Term> terms = new ArrayList<>();
    for (Term term : best.terms()) {
      terms.add(new DelayScan(all, term.input()).lagged().term());
    }
    all = best.regression().fit(best.structure().withTerms(terms));
    for (int index = 0; index < terms.size(); index++) {
      double[] others = all.driven();
      Vectors.add(others, -1, all.share(index));
      Fitted rest = best.regression().fit(best.structure().withTerms(List.of()), List.of(others));
      terms.set(index, new DelayScan(rest, all.terms().get(index).input()).lagged().term());
    }
    return best.regression().fit(best.structure().withTerms(terms));
  }

  /** Whether even one more fit of all inputs together is too dear. */
  private boolean isTooDear() {
    return best.experiment().budget().isSpent() && best.terms().size() > MOST_SEPARATE;
  }

  private boolean isImmediate(int input) {
    return best.terms().stream().noneMatch(term -> term.input() == input && term.isDynamic());
  }

  /** The best structure with one input's terms replaced by those that came second. */
  List<Structure> runnersUp() {
    return runnersUp.values().stream().map(own -> merged(own)).toList();
  }

  private void improve(int input) {
    if (best.variance() > WORTH_ANOTHER_TRY * settledAt.getOrDefault(input, Double.MAX_VALUE)) {
      return;
    }
    Fitted current = focus(input);
    Fitted winner = current;
    double closest = Double.NEGATIVE_INFINITY;
    runnersUp.remove(input);
    for (Fitted finalist : finalists(current)) {
      Fitted refined = criterion.refine(finalist);
      double advantage = criterion.advantage(refined, winner);
      if (advantage > 0.5) {
        winner = refined;
      } else if (advantage > closest && !isAlike(refined, current)) {
        closest = advantage;
        runnersUp.put(input, refined.structure());
      }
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
    return new Structure(terms, own.extras(), best.structure().covariates());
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
