package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plr.knime.core.internal.numerics.PiecewiseLinear;
import org.plr.knime.core.internal.numerics.PiecewiseLinear.Beyond;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Play;
import org.plr.knime.core.model.internal.identification.fit.Structure;

/**
 * Looks for curves around a linear fit, one knot at a time, as in multivariate adaptive regression
 * splines (Friedman 1991). A score test says where a bend or play would help most, and then all
 * parameters move, the knots too. For a linear plant the first test is all that it costs.
 */
final class KnotSearch {
  /** Fewer rows for each input cannot both fit a curve and confirm it. */
  private static final int LEAST_ROWS = 50;

  /**
   * In a shorter record, a dead time or a start state that was missed passes for an output curve.
   */
  static final int FEW_ROWS = 150;

  /** Knots are tried at the quantiles that cut a signal into so many parts. */
  private static final int PARTS = 10;

  /** Over all curves. More would cost time, and follow a smooth curve little better. */
  private static final int MOST_KNOTS = 8;

  /**
   * The share of the variance that a knot must save, since long records make any flaw significant.
   */
  static final double LEAST_SAVING = 0.015;

  /** Play is tried at these shares of an input's range. */
  private static final double[] PLAYS = {0.01, 0.03, 0.06, 0.12, 0.25, 0.4};

  /**
   * A missing curve itself makes the free run's errors smooth, so they count for this many times
   * the independent rows that they seem to be.
   */
  private static final double LENIENCE = 5;

  /** What a knot must take off the deviance, in prices of a parameter. */
  static final double SIGNIFICANT = 2;

  /**
   * A coloured disturbance hides a missing curve from the score test, so a first knot is tried on
   * less.
   */
  static final double HINT = 1;

  static final int STEPS = 5;

  /** Where curves may grow. */
  enum Sides {
    INPUTS,
    OUTPUT,
    BOTH
  }

  /** Changes of one kind at one place, and what each would do to the output. */
  private record Family(List<Curves> changes, List<double[]> effects) {}

  private KnotSearch() {}

  /** A few steps between the same two levels cannot show a curve. */
  static boolean isPossible(Experiment experiment, List<Integer> inputs) {
    return experiment.rows() >= LEAST_ROWS * inputs.size()
        && inputs.stream()
            .anyMatch(input -> !experiment.movesRarely(input) || experiment.isStaircase(input));
  }

  /**
   * Whether a bend or play would save so many prices of a parameter, and more than any other cause.
   */
  static boolean promises(Fitted linear, double prices) {
    double rows = linear.experiment().rows();
    return mostPromising(
            linear,
            families(linear, Sides.BOTH, true),
            Nonlinearity.rivalsOfCurves(linear),
            rows,
            prices * Math.log(rows))
        .isPresent();
  }

  /** Empty if no knot pays. The free run has few independent rows, so it gets no play. */
  static Optional<Fitted> grow(Criterion criterion, Fitted linear, Sides sides) {
    boolean free = criterion == Criterion.FREE_RUN;
    Experiment experiment = linear.experiment();
    Fitted best = linear;
    for (int knots = 0; knots < MOST_KNOTS; knots++) {
      double rows =
          Math.min(
              experiment.rows(),
              free
                  ? LENIENCE * DisturbanceFit.independentRows(experiment, best.residual())
                  : tellingRows(best));
      double least = Math.max(SIGNIFICANT * Math.log(experiment.rows()), LEAST_SAVING * rows);
      boolean hidden = !free && knots == 0 && best.disturbance().parameters() > 0;
      Optional<Curves> change =
          mostPromising(
              best,
              families(best, sides, !free),
              free ? List.of() : Nonlinearity.rivalsOfCurves(best),
              rows,
              hidden ? least * HINT / SIGNIFICANT : least);
      if (change.isEmpty()) {
        break;
      }
      experiment.budget().renew();
      Fitted next =
          LevenbergMarquardt.of(
              best.regression().fit(best.structure().withCurves(change.get())), STEPS);

      next = free ? next : LevenbergMarquardt.withDisturbance(next, hidden ? 2 : 0);
      boolean pays =
          free
              ? next.variance() < (1 - LEAST_SAVING) * best.variance()
                  && !HeldOut.of(best).beats(HeldOut.of(next))
              : (best.deviance() - next.deviance()) * rows / experiment.rows() > least;
      if (!pays || (next.curves().bendsOutput() && !hasRange(next))) {
        break;
      }
      best = next;
    }
    return best == linear ? Optional.empty() : Optional.of(LevenbergMarquardt.of(best, 2 * STEPS));
  }

  /**
   * The number of Gaussian rows that would tell as much as a fit's innovations. Where the noise is
   * small and the model wrong, the few rows after each move hold nearly all of their squares.
   */
  private static double tellingRows(Fitted fit) {
    double[] innovations = fit.innovations();
    double[] squares = Vectors.product(innovations, innovations);
    return 3
        * Math.pow(Vectors.sum(squares), 2)
        / (Vectors.dot(squares, squares) + Double.MIN_NORMAL);
  }

  /**
   * The best change of the family that explains most, if that is more than the least, and than any
   * rival does.
   */
  private static Optional<Curves> mostPromising(
      Fitted fit, List<Family> families, List<List<double[]>> rivals, double rows, double least) {
    if (families.isEmpty()) {
      return Optional.empty();
    }
    List<ScoreTest.Score> scores =
        ScoreTest.of(
            fit,
            Stream.concat(families.stream().map(Family::effects), rivals.stream()).toList(),
            rows);
    ScoreTest.Score best =
        Collections.max(scores, Comparator.comparingDouble(ScoreTest.Score::saving));
    int family = scores.indexOf(best);

    return family < families.size() && best.saving() > least
        ? Optional.of(families.get(family).changes.get(best.best()))
        : Optional.empty();
  }

  private static List<Family> families(Fitted fit, Sides sides, boolean withPlay) {
    Experiment experiment = fit.experiment();
    Structure structure = fit.structure();
    Curves curves = fit.curves();

    List<Family> families = new ArrayList<>();
    for (int input : sides == Sides.OUTPUT ? List.<Integer>of() : structure.inputs()) {
      Family bends =
          bends(fit, input, curves.play(input).follow(experiment.input(input), experiment.runs()));
      families.add(throughResponse(fit, input, bends));
      if (withPlay
          && !experiment.movesRarely(input)
          && structure.isDynamic()
          && !bends.changes.isEmpty()
          && !curves.plays().containsKey(input)) {
        families.add(throughResponse(fit, input, plays(fit, input)));
      }
    }
    // A season that multiplies would pass for a curve.
    if (structure.isDynamic()
        && experiment.rows() >= FEW_ROWS
        && hasRange(fit)
        && hasLevels(fit)
        && structure.covariates().isEmpty()
        && sides != Sides.INPUTS) {
      families.add(bends(fit, Curves.OUTPUT, fit.inner()));
    }
    families.removeIf(family -> family.changes.isEmpty());
    return families;
  }

  /**
   * A curve of a response that outlasts the rows would be a curve of time, and follow any drift.
   */
  private static boolean hasRange(Fitted fit) {
    return !fit.structure().isIntegrating()
        && fit.structure().lifetime() < fit.experiment().length();
  }

  /**
   * Between only two levels, a plant that rises faster than it falls would pass for an output
   * curve.
   */
  private static boolean hasLevels(Fitted fit) {
    List<Integer> strong = Nonlinearity.strongInputs(fit);
    return strong.size() > 1
        || strong.stream()
            .anyMatch(
                input ->
                    Arrays.stream(fit.experiment().input(input)).distinct().limit(3).count() > 2);
  }

  private static Family throughResponse(Fitted fit, int input, Family family) {
    return new Family(
        family.changes, family.effects.stream().map(drive -> fit.answer(input, drive)).toList());
  }

  /** One more knot at each quantile of the signal that enters a curve. */
  private static Family bends(Fitted fit, int place, double[] signal) {
    double[] knots =
        PiecewiseLinear.atQuantiles(fit.experiment().counted(signal), PARTS, Beyond.STRAIGHT)
            .knots();
    double[] ends = {knots[0], knots[knots.length - 1]};
    PiecewiseLinear curve =
        fit.curves().curves().getOrDefault(place, PiecewiseLinear.identity(ends, Beyond.STRAIGHT));
    double gap = Curves.LEAST_GAP * (ends[1] - ends[0]);
    Family family = new Family(new ArrayList<>(), new ArrayList<>());
    for (double knot : Arrays.copyOfRange(knots, 1, knots.length - 1)) {
      if (curve.covers(knot)
          && Arrays.stream(curve.knots()).allMatch(old -> Math.abs(old - knot) > gap)) {
        family.changes.add(fit.curves().with(place, curve.split(knot)));
        family.effects.add(Arrays.stream(signal).map(value -> Math.max(0, value - knot)).toArray());
      }
    }
    return family;
  }

  private static Family plays(Fitted fit, int input) {
    Experiment experiment = fit.experiment();
    double[] command = experiment.input(input);
    DoubleSummaryStatistics range = Arrays.stream(command).summaryStatistics();
    Family family = new Family(new ArrayList<>(), new ArrayList<>());
    for (double share : PLAYS) {
      Curves change =
          fit.curves().with(input, new Play(share * (range.getMax() - range.getMin()), 0));
      family.changes.add(change);
      family.effects.add(
          Vectors.difference(
              change.drive(input, command, experiment.runs()),
              fit.structure().drive(input, experiment)));
    }
    return family;
  }
}
