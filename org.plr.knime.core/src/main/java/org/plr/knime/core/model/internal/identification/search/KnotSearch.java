package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.LeastSquares;
import org.plr.knime.core.internal.numerics.PiecewiseLinear;
import org.plr.knime.core.internal.numerics.PiecewiseLinear.Beyond;
import org.plr.knime.core.internal.numerics.Solution;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.CurvedFit;
import org.plr.knime.core.model.internal.identification.fit.CurvedModel;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Play;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;

/**
 * Looks for curves around a linear fit, one knot at a time, as in multivariate adaptive regression
 * splines (Friedman 1991). A score test says where a bend or play would help most, and then all
 * parameters move, the knots too. For a linear plant the first test is all that it costs.
 */
final class KnotSearch {
  /** Fewer rows cannot both fit a curve and confirm it. */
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
  private static final double LEAST_SAVING = 0.015;

  /** Play is tried at these shares of an input's range. */
  private static final double[] PLAYS = {0.01, 0.03, 0.06, 0.12, 0.25, 0.4};

  /**
   * A missing curve itself makes the free run's errors smooth, so they count for this many times
   * the independent rows that they seem to be.
   */
  private static final double LENIENCE = 5;

  /** An input with less of the variance of all effects adds no levels to them. */
  private static final double LEAST_EFFECT = 0.05;

  private static final int STEPS = 5;

  /** Changes of one kind at one place, and what each would do to the output. */
  private record Family(List<Curves> changes, List<double[]> effects) {}

  private KnotSearch() {}

  /** A few steps between the same two levels cannot show a curve. */
  static boolean isPossible(Experiment experiment, List<Integer> inputs) {
    return experiment.rows() >= LEAST_ROWS
        && inputs.stream()
            .anyMatch(input -> !experiment.movesRarely(input) || experiment.isStaircase(input));
  }

  /** Whether a bend or play would explain more of a linear fit's errors than luck does. */
  static boolean isWorthTrying(Fitted linear) {
    Experiment experiment = linear.experiment();

    CurvedFit fit = unbent(linear, experiment);
    return mostPromising(fit, families(fit, false), experiment.rows(), 0).isPresent();
  }

  /**
   * Starts from a fit's responses and disturbance, which may come from straightened rows. The free
   * run has few independent rows, so it gets no play, and curves on one side of the responses only.
   */
  static Optional<CurvedFit> grow(Criterion criterion, Fitted linear, Experiment experiment) {
    CurvedFit best = unbent(linear, experiment);

    for (int knots = 0; knots < MOST_KNOTS; knots++) {
      boolean free = criterion == Criterion.FREE_RUN;
      double rows = free ? LENIENCE * best.independentRows() : best.tellingRows();
      Optional<Curves> change =
          mostPromising(
              best, families(best, free), Math.min(experiment.rows(), rows), LEAST_SAVING);
      if (change.isEmpty()) {
        break;
      }
      CurvedFit next = best.with(change.get()).descended(STEPS);
      if (free
          ? HeldOut.of(best).beats(HeldOut.of(next))
          : next.variance() > (1 - LEAST_SAVING) * best.variance()) {
        break;
      }
      if (next.model().curves().curves().containsKey(Curves.OUTPUT) && !hasRange(next.model())) {
        break;
      }
      best = free ? next : next.withLikeliestDisturbance();
    }
    return best.model().curves().isEmpty()
        ? Optional.empty()
        : Optional.of(best.descended(2 * STEPS));
  }

  static CurvedFit unbent(Fitted linear, Experiment experiment) {
    return new CurvedFit(
        CurvedModel.of(linear, Curves.NONE, experiment),
        Regression.of(experiment, linear.disturbance()));
  }

  /**
   * The best change of the family that explains most together, if that is clearly more than luck.
   */
  private static Optional<Curves> mostPromising(
      CurvedFit fit, List<Family> families, double rows, double leastSaving) {
    List<double[]> effects = families.stream().flatMap(family -> family.effects.stream()).toList();
    if (effects.isEmpty()) {
      return Optional.empty();
    }
    LeastSquares all = fit.regressionOn(effects);

    double price = Math.log(fit.model().experiment().rows());
    double most = Math.max(2 * price, leastSaving * rows);
    Optional<Curves> chosen = Optional.empty();
    int first = 0;
    for (Family family : families) {
      int from = first;
      first += family.changes.size();
      int best =
          IntStream.range(from, first)
              .boxed()
              .max(Comparator.comparingDouble(j -> saving(all, rows, j)))
              .orElseThrow();
      double together = saving(all, rows, IntStream.range(from, first).toArray());
      // An S-shaped curve shows only in several knots together, each of which has its price.
      double score = Math.max(saving(all, rows, best), together - (first - from - 1) * price);
      if (score > most) {
        most = score;
        chosen = Optional.of(family.changes.get(best - from));
      }
    }
    return chosen;
  }

  /** What some regressors take off the deviance. */
  private static double saving(LeastSquares all, double rows, int... regressors) {
    int[] columns = Arrays.copyOf(regressors, regressors.length + 1);
    columns[regressors.length] = all.regressors();
    Solution solution = all.select(columns).solve();
    double least = rows * Fitted.LEAST_VARIANCE;
    return rows * Math.log((solution.squares(0) + least) / (solution.squares() + least));
  }

  private static List<Family> families(CurvedFit fit, boolean oneSided) {
    CurvedModel model = fit.model();
    Experiment experiment = model.experiment();
    Structure structure = model.structure();

    boolean after = model.curves().curves().containsKey(Curves.OUTPUT);
    boolean before = !after && !model.curves().isEmpty();
    List<Family> families = new ArrayList<>();
    for (int input : structure.inputs()) {
      if (!(oneSided && after)) {
        double[] position =
            model.curves().play(input).follow(experiment.input(input), experiment.runs());
        Family bends = bends(model, input, position);
        families.add(throughResponse(fit, input, bends));
        if (!oneSided
            && !experiment.movesRarely(input)
            && structure.isDynamic()
            && !bends.changes.isEmpty()
            && !model.curves().plays().containsKey(input)) {
          families.add(throughResponse(fit, input, plays(model, input)));
        }
      }
    }
    // A season that multiplies would pass for a curve.
    if (structure.isDynamic()
        && experiment.rows() >= FEW_ROWS
        && hasRange(model)
        && hasLevels(model)
        && structure.covariates().isEmpty()
        && !(oneSided && before)) {
      families.add(bends(model, Curves.OUTPUT, model.inner()));
    }
    families.removeIf(family -> family.changes.isEmpty());
    return families;
  }

  /**
   * A curve of a response that outlasts the rows would be a curve of time, and follow any drift.
   */
  private static boolean hasRange(CurvedModel model) {
    return !model.structure().isIntegrating()
        && model.structure().lifetime() < model.experiment().length();
  }

  /**
   * Between only two levels, a plant that rises faster than it falls would pass for an output
   * curve.
   */
  private static boolean hasLevels(CurvedModel model) {
    Experiment experiment = model.experiment();
    double least = LEAST_EFFECT * Vectors.variance(model.inner(), experiment.weights());
    List<Integer> strong =
        model.structure().inputs().stream()
            .filter(
                input ->
                    Vectors.variance(model.respond(input, model.drive(input)), experiment.weights())
                        > least)
            .toList();
    return strong.size() > 1
        || strong.stream()
            .anyMatch(
                input -> Arrays.stream(experiment.input(input)).distinct().limit(3).count() > 2);
  }

  private static Family throughResponse(CurvedFit fit, int input, Family family) {
    List<double[]> inner =
        family.effects.stream().map(drive -> fit.model().respond(input, drive)).toList();
    return new Family(family.changes, fit.throughOutput(inner));
  }

  /** One more knot at each quantile of the signal that enters a curve. */
  private static Family bends(CurvedModel model, int place, double[] signal) {
    double[] knots =
        PiecewiseLinear.atQuantiles(model.experiment().counted(signal), PARTS, Beyond.STRAIGHT)
            .knots();
    double[] ends = {knots[0], knots[knots.length - 1]};
    PiecewiseLinear curve =
        model
            .curves()
            .curves()
            .getOrDefault(place, PiecewiseLinear.identity(ends, Beyond.STRAIGHT));
    double gap = Curves.LEAST_GAP * (ends[1] - ends[0]);
    Family family = new Family(new ArrayList<>(), new ArrayList<>());
    for (double knot : Arrays.copyOfRange(knots, 1, knots.length - 1)) {
      if (curve.covers(knot)
          && Arrays.stream(curve.knots()).allMatch(old -> Math.abs(old - knot) > gap)) {
        family.changes.add(model.curves().with(place, curve.split(knot)));
        family.effects.add(Arrays.stream(signal).map(value -> Math.max(0, value - knot)).toArray());
      }
    }
    return family;
  }

  private static Family plays(CurvedModel model, int input) {
    Experiment experiment = model.experiment();
    double[] command = experiment.input(input);
    DoubleSummaryStatistics range = Arrays.stream(command).summaryStatistics();
    Family family = new Family(new ArrayList<>(), new ArrayList<>());
    for (double share : PLAYS) {
      Curves change =
          model.curves().with(input, new Play(share * (range.getMax() - range.getMin()), 0));
      family.changes.add(change);
      family.effects.add(
          Vectors.difference(change.drive(input, command, experiment.runs()), model.drive(input)));
    }
    return family;
  }
}
