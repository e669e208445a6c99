package org.plr.knime.core.model.internal.identification.fit;

import java.util.List;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.Solution;

/**
 * Moves poles, delays and curves downhill by Levenberg and Marquardt's method, with all that is
 * linear fitted anew at each trial (variable projection; Golub and Pereyra 1973).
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
  private final List<Parameter> parameters;
  private Fitted best;
  private double damping = 1e-4;

  private LevenbergMarquardt(Fitted start, boolean movesDelays) {
    this.movesDelays = movesDelays;
    best = start;
    parameters = Parameter.nonlinear(start.structure());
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
    // Knots go on creeping from row to row long after the fit has stopped improving.
    double negligible =
        Math.max(best.curves().isEmpty() ? 3e-5 : 2e-4, 0.05 / best.experiment().rows());
    for (int step = 0; step < steps && !parameters.isEmpty(); step++) {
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
      Structure moved = moved(solve(nonlinear, holdsDelays));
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

  /** The damped step in the parameters. */
  private double[] solve(LeastSquares nonlinear, boolean holdsDelays) {
    LeastSquares damped = nonlinear.copy();
    for (int j = 0; j < damped.regressors(); j++) {
      damped.addRidge(j, damping * nonlinear.product(j, j));
    }
    // A new knot has no effect yet, so damping in proportion to that would let it leap anywhere.
    best.curves()
        .addPriors(damped, best.variance() * (1 + 100 * damping * best.experiment().rows()));
    double[] free = damped.solve().coefficients();
    for (int j = 0; j < free.length; j++) {
      if (parameters.get(j).kind() == Parameter.Kind.DELAY
          && (holdsDelays || (slack(parameters.get(j)) == 0 && free[j] < 0))) {
        damped.addRidge(j, HELD * nonlinear.product(j, j));
      }
    }
    return damped.solve().coefficients();
  }

  /** Shortens each term's step so that none of its angles moves too far. */
  private Structure moved(double[] step) {
    Structure moved = best.structure();
    double[] longest = new double[best.terms().size()];
    for (int j = 0; j < step.length; j++) {
      Parameter parameter = parameters.get(j);
      if (parameter.kind() == Parameter.Kind.ANGLE) {
        longest[parameter.term()] = Math.max(longest[parameter.term()], Math.abs(step[j]));
      }
    }
    for (int j = 0; j < step.length; j++) {
      Parameter parameter = parameters.get(j);
      double shorter =
          step[j] * Math.min(1, LONGEST_STEP / longest[best.structure().owner(parameter.term())]);
      moved =
          parameter.moved(
              moved,
              switch (parameter.kind()) {
                case DELAY ->
                    Math.abs(shorter) > Parameter.STEP ? Math.max(shorter, -slack(parameter)) : 0;
                case ANGLE -> shorter;
                default -> step[j];
              });
    }
    return moved;
  }

  /** How far a delay is above the least. */
  private double slack(Parameter delay) {
    Term term = best.terms().get(delay.term());
    return term.delay() - best.experiment().leastDelay(term.input());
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
