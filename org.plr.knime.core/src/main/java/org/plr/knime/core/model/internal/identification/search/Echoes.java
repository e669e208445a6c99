package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Paths that set in as late as a staircase's next step. Such an echo of one step can do exactly
 * what another gain for the next would, so a linear fit can hide a curve in it.
 */
final class Echoes {
  /** The share of the time between two steps from which a delay may reach the second. */
  private static final double LATE = 0.8;

  private Echoes() {}

  static boolean areIn(Structure structure, Experiment experiment) {
    return structure.terms().stream().anyMatch(term -> isEcho(term, experiment));
  }

  /**
   * The fit without them. An input that has no other lags keeps those of an echo, without its
   * delay.
   */
  static Fitted removed(Fitted fitted) {
    Experiment experiment = fitted.experiment();
    Structure structure = fitted.structure();
    if (!areIn(structure, experiment)) {
      return fitted;
    }
    List<Term> terms = new ArrayList<>();
    for (int input : structure.inputs()) {
      List<Term> own = structure.terms(input);
      List<Term> early = own.stream().filter(term -> !isEcho(term, experiment)).toList();
      Optional<Term> echo = own.stream().filter(term -> isEcho(term, experiment)).findFirst();
      terms.addAll(
          echo.isEmpty() || early.stream().anyMatch(Term::isDynamic)
              ? early
              : List.of(echo.get().withDelay(experiment.leastDelay(input))));
    }
    return Criterion.LIKELIHOOD.refine(fitted.regression().fit(structure.withTerms(terms)));
  }

  private static boolean isEcho(Term term, Experiment experiment) {
    if (!experiment.isStaircase(term.input())) {
      return false;
    }
    int[] steps = experiment.holds(term.input()).skip(1).toArray();
    return IntStream.range(1, steps.length)
        .anyMatch(step -> term.delay() >= LATE * (steps[step] - steps[step - 1]));
  }
}
