package org.plr.knime.core.model.internal.identification.search;

import java.util.Arrays;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Lattice;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * The iteration of Steiglitz and McBride (1965): regress on the output's own past through the
 * present poles, and read new poles off the coefficients. It jumps to resonances that a descent
 * would not reach.
 */
final class SteiglitzMcBride {
  private SteiglitzMcBride() {}

  /**
   * New poles for a structure's first term, and for those that share them.
   *
   * @param part the part of the output that the term is to explain, without gaps
   */
  static Structure of(Regression regression, Structure start, double[] part, int rounds) {
    Experiment experiment = regression.experiment();
    int[] runs = experiment.runs();
    double[] past = new double[part.length];
    for (int run = 0; run < experiment.runCount(); run++) {
      System.arraycopy(part, runs[run], past, runs[run] + 1, runs[run + 1] - runs[run] - 1);
      past[runs[run]] = part[runs[run]];
    }
    Structure structure = start;
    for (int round = 0; round < rounds; round++) {
      Term term = structure.terms().get(0);
      Lattice lattice = new Lattice(term.angles(), 0);
      double[][] states = new double[term.order()][part.length];
      for (int run = 0; run < experiment.runCount(); run++) {
        lattice.run(past, runs[run], runs[run + 1], past[runs[run]], states);
      }
      Fitted fitted = regression.fit(structure, Arrays.asList(states));
      double[] denominator = lattice.denominator(fitted.lastCoefficients(term.order()));
      Term next = term.withAngles(Lattice.angles(denominator));
      if (!LevenbergMarquardt.isPlausible(next, experiment)) {
        break;
      }
      structure = structure.withAngles(0, next.angles());
    }
    return structure;
  }
}
