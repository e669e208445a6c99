package org.plr.knime.core.model.internal.identification.fit;

import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;

/**
 * Moves poles and delays downhill by Levenberg and Marquardt's method, with all that is linear
 * fitted anew at each trial (variable projection; Golub and Pereyra 1973).
 */
public final class LevenbergMarquardt {
  private static final double LEAST_DAMPING = 1e-7;
  private static final int MOST_TRIALS = 6;
  private static final int MANY_TERMS = 8;
  private static final double HELD = 1e12;
  private static final double LONGEST_STEP = 1.5;

  /** A lag of more than so many records is an integrator, as far as the rows can tell. */
  private static final double LONGEST_MEMORY = 4;

  private final boolean movesDelays;
  private Fitted best;
  private double damping = 1e-4;

  private LevenbergMarquardt(Fitted start, boolean movesDelays) {
    this.movesDelays = movesDelays;
    best = start;
  }

  public static Fitted of(Fitted start, int steps) {
    return new LevenbergMarquardt(start, true).run(steps, Double.POSITIVE_INFINITY);
  }

  /** Gives up when the variance is unlikely to get below {@code wanted}. */
  public static Fitted below(Fitted start, int steps, double wanted) {
    return new LevenbergMarquardt(start, true).run(steps, wanted);
  }

  public static Fitted withDelaysHeld(Fitted start, int steps) {
    return new LevenbergMarquardt(start, false).run(steps, Double.POSITIVE_INFINITY);
  }

  private Fitted run(int steps, double wanted) {
    double negligible = Math.max(3e-5, 0.05 / best.experiment().rows());
    for (int step = 0; step < steps && best.structure().isDynamic(); step++) {
      double before = best.variance();
      step(negligible);
      double progress = Math.log(before / best.variance());
      if (progress < negligible
          || (best.experiment().budget().isSpent()
              && (step > 1 || best.terms().size() > MANY_TERMS))
          || (step > 0 && 8 * progress < Math.log(best.variance() / wanted))) {
        break;
      }
    }
    return best;
  }

  private void step(double negligible) {
    Jacobian jacobian = new Jacobian(best);
    LeastSquares problem = jacobian.problem();
    Solution full = problem.solve();
    if (full.squares() > (1 - negligible) * full.squares(jacobian.linear())) {
      return;
    }
    LeastSquares nonlinear = full.without(jacobian.linear());
    for (int trial = 0; trial < MOST_TRIALS; trial++) {
      // A delay's kinks can spoil a step that is good for the poles.
      boolean holdsDelays = !movesDelays || trial == 2 || trial == 5;
      Structure moved = moved(jacobian, solve(jacobian, nonlinear, holdsDelays));
      if (isPlausible(moved)) {
        Fitted tried = best.regression().fit(moved);
        if (tried.variance() < best.variance()) {
          best = tried;
          damping = Math.max(LEAST_DAMPING, damping / 10);
          return;
        }
      }
      damping *= 12;
    }
  }

  /** The damped step, in the order of the tangent's columns; 0 for the linear ones. */
  private double[] solve(Jacobian jacobian, LeastSquares nonlinear, boolean holdsDelays) {
    LeastSquares damped = nonlinear.copy();
    for (int j = 0; j < damped.regressors(); j++) {
      damped.addRidge(j, damping * nonlinear.product(j, j));
    }
    double[] free = damped.solve().coefficients();
    for (int index = 0; index < best.terms().size(); index++) {
      Term term = best.terms().get(index);
      int delay = jacobian.position(index, term.parameters() - 1) - jacobian.linear();
      if (delay >= 0 && (holdsDelays || (term.delay() == least(term) && free[delay] < 0))) {
        damped.addRidge(delay, HELD * nonlinear.product(delay, delay));
      }
    }
    double[] step = new double[jacobian.linear() + free.length];
    System.arraycopy(damped.solve().coefficients(), 0, step, jacobian.linear(), free.length);
    return step;
  }

  private Structure moved(Jacobian jacobian, double[] step) {
    Structure moved = best.structure();
    for (int index = 0; index < best.terms().size(); index++) {
      Term term = best.terms().get(index);
      int first = jacobian.position(index, term.taps().length);
      double longest = LONGEST_STEP;
      for (int j = 0; j < term.order(); j++) {
        longest = Math.max(longest, Math.abs(step[first + j]));
      }
      double shrink = LONGEST_STEP / longest;
      if (moved.ownPoles(index) > 0) {
        double[] angles = term.angles().clone();
        for (int j = 0; j < angles.length; j++) {
          angles[j] = Lattice.bounded(angles[j] + shrink * step[first + j]);
        }
        moved = moved.withAngles(index, angles);
      }
      int delay = jacobian.position(index, term.parameters() - 1);
      double later = delay < 0 ? 0 : shrink * step[delay];
      if (Math.abs(later) > 1e-6) {
        double rows = Math.max(least(term), term.delay() + later);
        moved = moved.withTerm(index, moved.terms().get(index).withDelay(rows));
      }
    }
    return moved;
  }

  private int least(Term term) {
    return best.experiment().leastDelay(term.input());
  }

  private boolean isPlausible(Structure structure) {
    return structure.terms().stream().allMatch(term -> isPlausible(term, best.experiment()));
  }

  /** Whether the rows could show a term's delay and memory. */
  public static boolean isPlausible(Term term, Experiment experiment) {
    return term.delay() - experiment.leastDelay(term.input()) < experiment.length()
        && term.lattice().lifetime() <= LONGEST_MEMORY * experiment.length();
  }

  /** Fits the disturbance and the plant in turn. */
  public static Fitted withDisturbance(Fitted start, int steps) {
    Experiment experiment = start.experiment();
    Fitted current = start;
    for (int round = 0; round < 4; round++) {
      Regression regression =
          new Regression(experiment, DisturbanceFit.of(experiment, current.residual()));
      Fitted next = of(regression.fit(current.structure()), steps);
      double progress = current.deviance() - next.deviance();
      current = progress > 0 ? next : current;
      if (progress < 2 || (round > 0 && experiment.budget().isSpent())) {
        break;
      }
    }
    return current;
  }
}
