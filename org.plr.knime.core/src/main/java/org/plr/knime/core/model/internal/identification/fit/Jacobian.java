package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;

/**
 * The derivatives of a fit's output by all its parameters: the shared regressors, and then the
 * derivatives by each dynamic term's angles and delay.
 */
public final class Jacobian {
  static final double STEP = 1e-6;

  private final Fitted fitted;
  private final List<double[]> plain;
  private final List<double[]> whitened;
  private final int linear;
  private final int[] firstAngles;
  private final int[] delays;

  public Jacobian(Fitted fitted) {
    this.fitted = fitted;
    plain = new ArrayList<>(fitted.columns().plain());
    whitened = new ArrayList<>(fitted.columns().whitened());
    linear = plain.size() - fitted.local();
    firstAngles = new int[fitted.terms().size()];
    delays = new int[firstAngles.length];
    for (int index = 0; index < firstAngles.length; index++) {
      addDerivatives(index);
    }
    for (double[] derivative : plain.subList(whitened.size(), plain.size())) {
      whitened.add(fitted.regression().whitener().whiten(derivative));
    }
    plain.add(fitted.residual());
    whitened.add(fitted.innovations());
  }

  private void addDerivatives(int index) {
    Term term = fitted.terms().get(index);
    Experiment experiment = fitted.experiment();
    double[] input = experiment.input(term.input());
    boolean free = fitted.structure().has(Extra.START_STATE);
    int owner = fitted.structure().owner(index);
    firstAngles[index] = owner == index ? plain.size() - fitted.local() : firstAngles[owner];
    delays[index] = -1;
    if (!term.isDynamic()) {
      return;
    }
    double[] share = fitted.share(index);
    double[] whole = share.clone();
    if (free) {
      Vectors.add(whole, 1, fitted.transientOf(index, input.length));
    }
    for (int angle = 0; angle < term.order(); angle++) {
      Term moved = term.moved(term.taps().length + angle, STEP);
      double[] output = moved.run(input, experiment.runs());
      if (free) {
        Vectors.add(output, 1, fitted.transientOf(index, moved, input.length));
      }
      double[] slope = Vectors.slope(output, whole, STEP);
      if (owner == index) {
        plain.add(slope);
      } else {
        Vectors.add(plain.get(fitted.local() + firstAngles[owner] + angle), 1, slope);
      }
    }
    if (term.hasFreeDelay()) {
      delays[index] = plain.size() - fitted.local();
      plain.add(byDelay(term, share, moved -> moved.run(input, experiment.runs())));
    }
  }

  /** A whole delay is a kink, so there the slopes on both sides are averaged. */
  static double[] byDelay(Term term, double[] output, Uncertainty.Output of) {
    double[] later = of.values(term.withDelay(term.delay() + STEP));
    return term.delay() % 1 == 0 && term.delay() > 0
        ? Vectors.slope(later, of.values(term.withDelay(term.delay() - STEP)), 2 * STEP)
        : Vectors.slope(later, output, STEP);
  }

  /** The number of shared regressors, which come first. */
  public int linear() {
    return linear;
  }

  /** Where a term's parameter lies among the columns, or −1 if it is not fitted. */
  public int position(int index, int parameter) {
    Term term = fitted.terms().get(index);
    int taps = term.taps().length;
    if (parameter < taps) {
      return fitted.firstTap(index) + parameter;
    }
    return parameter < taps + term.order() ? firstAngles[index] + parameter - taps : delays[index];
  }

  /** The products of the whitened columns, with the innovations last. */
  public LeastSquares problem() {
    return fitted.regression().shared(whitened, fitted.local(), new ArrayList<>());
  }

  /** The same over some rows, with each run's own coefficients held as they are. */
  public LeastSquares problem(int from, int to) {
    return LeastSquares.of(whitened.subList(fitted.local(), whitened.size()), from, to);
  }

  /** The residual after a step in all parameters. */
  public double[] residualAfter(double[] step) {
    double[] left = fitted.residual().clone();
    for (int j = 0; j < step.length; j++) {
      Vectors.add(left, -step[j], plain.get(fitted.local() + j));
    }
    return left;
  }
}
