package org.plr.knime.core.model.internal.identification.fit;

import org.plr.knime.core.internal.numerics.Vectors;

/** A {@link Term} that takes its input row by row, as {@link Term#run} does all at once. */
public final class RunningTerm {
  private final Term term;
  private final double rest;
  private final double gain;
  private final double[] state;
  private final double[] waiting;
  private int newest;
  private long rows;

  /** Starts from rest under an input level. */
  public RunningTerm(Term term, double rest) {
    this.term = term;
    this.rest = rest;
    gain = term.gain();
    state = term.lattice().rest(0);
    waiting = new double[(int) term.delay() + 2];
  }

  public double next(double input) {
    double carried = term.isIntegrating() ? waiting[newest] : 0;
    newest = (newest + 1) % waiting.length;
    waiting[newest] = carried + input - rest;
    double part = term.delay() % 1;
    double drive =
        (1 - part) * waiting[(newest + 2) % waiting.length]
            + part * waiting[(newest + 1) % waiting.length];
    term.lattice().advance(state, drive);
    return Vectors.dot(term.taps(), state) + gain * rest * (term.isIntegrating() ? rows++ : 1);
  }
}
