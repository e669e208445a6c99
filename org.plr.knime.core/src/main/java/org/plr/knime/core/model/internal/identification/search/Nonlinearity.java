package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Tests whether what a fit leaves still follows from its inputs, in a way that neither a line nor a
 * curve can mend. Each cause is a few regressors: what it would have done to the output.
 *
 * @param inputs those that the cause lies with, if it can be pinned on any
 * @param share the variance of that part, as a share of the inputs' effect
 */
public record Nonlinearity(Cause cause, List<Integer> inputs, double share) {
  /** What a cause must take off the deviance, in prices of a parameter. */
  private static final double SIGNIFICANT = 3;

  /** An input with less of the variance of all effects is passed over. */
  private static final double LEAST_EFFECT = 0.05;

  /** Products are tested among so many of the strongest inputs. */
  private static final int MOST_INPUTS = 4;

  /** The moves that a sticking valve ignores, as shares of its input's range. */
  private static final double[] STICKS = {0.03, 0.06, 0.1, 0.14, 0.18, 0.23, 0.29, 0.36};

  /** The furthest that a slow valve travels in a row, as shares of its input's largest move. */
  private static final double[] SPEEDS = {0.02, 0.06, 0.18};

  /** What a misfit comes from. */
  public enum Cause {
    /** One input's effect depends on another input. */
    INTERACTION,
    /** A valve ignores small moves. */
    STICTION,
    /** A valve takes longer over a large move, or the plant rises and falls at different speeds. */
    SPEED,
    /** A curve that is too uncertain to use, or one within the dynamics. */
    LEVEL
  }

  private record Suspect(Cause cause, List<Integer> inputs, List<double[]> effects) {}

  /** The cause that explains most, unless that could be luck. */
  static Optional<Nonlinearity> of(Fitted fit) {
    Experiment experiment = fit.experiment();
    if (fit.structure().isIntegrating()
        || !KnotSearch.isPossible(experiment, fit.structure().inputs())
        || Alternatives.isFaint(fit)) {
      return Optional.empty();
    }
    List<Suspect> suspects = suspects(fit);
    // Ramsey's RESET test (1969), with the powers also fed back through the response.
    double[] effect = experiment.centred(fit.effect());
    double[] square = Vectors.product(effect, effect);
    suspects.add(
        new Suspect(Cause.LEVEL, List.of(), fedBack(fit, square, Vectors.product(square, effect))));
    return likeliest(fit, suspects)
        .map(
            found -> {
              double saved =
                  Regression.plain(experiment).fit(fit.structure()).variance() - left(fit, found);
              return new Nonlinearity(
                  found.cause, found.inputs, Math.max(0, saved) / variance(fit, effect));
            });
  }

  /** The regressors of each cause that knots would otherwise trace, move by move. */
  static List<List<double[]>> rivalsOfCurves(Fitted fit) {
    // Under an input that never holds a level, the plant's speed is itself a curve of that input.
    boolean holds = fit.experiment().holds(byStrength(fit).get(0)).limit(3).count() > 2;
    return suspects(fit).stream()
        .filter(suspect -> holds || suspect.cause != Cause.SPEED)
        .map(Suspect::effects)
        .toList();
  }

  /**
   * A fit with the regressors of any clear cause, which would otherwise pass for a change of the
   * plant.
   */
  static Fitted allowedFor(Fitted fit) {
    return likeliest(fit, suspects(fit))
        .map(
            found ->
                fit.regression()
                    .fit(
                        fit.structure()
                            .withCovariates(
                                Stream.concat(
                                        fit.structure().covariates().stream(),
                                        found.effects.stream())
                                    .toList())))
        .orElse(fit);
  }

  private static Optional<Suspect> likeliest(Fitted fit, List<Suspect> suspects) {
    if (suspects.isEmpty()) {
      return Optional.empty();
    }
    double rows = fit.experiment().rows();
    List<ScoreTest.Score> scores =
        ScoreTest.of(fit, suspects.stream().map(Suspect::effects).toList(), rows);

    ScoreTest.Score best =
        Collections.max(scores, Comparator.comparingDouble(ScoreTest.Score::saving));
    return best.saving() > SIGNIFICANT * Math.log(rows)
        ? Optional.of(suspects.get(scores.indexOf(best)))
        : Optional.empty();
  }

  /** The variance of the free run's errors, once a cause is allowed for. */
  private static double left(Fitted fit, Suspect suspect) {
    return Regression.plain(fit.experiment()).fit(fit.structure(), suspect.effects).variance();
  }

  private static List<Suspect> suspects(Fitted fit) {
    List<Suspect> suspects = new ArrayList<>();
    List<Integer> all = byStrength(fit).stream().limit(MOST_INPUTS).toList();
    for (int j = 0; j < all.size(); j++) {
      for (int i = 0; i < j; i++) {
        suspects.add(interaction(fit, all.get(i), all.get(j)));
      }
    }
    // An effect within one row, such as a promotion's, is never quite the same on each move.
    if (fit.structure().isDynamic()) {
      for (int input : strongInputs(fit)) {
        if (!fit.experiment().movesRarely(input)) {
          suspects.add(valve(fit, input, Cause.STICTION));
          suspects.add(valve(fit, input, Cause.SPEED));
        }
      }
      double[] effect = fit.effect();
      double[] speed = new double[effect.length];
      Arrays.setAll(speed, row -> Math.abs(effect[row] - effect[Math.max(0, row - 1)]));
      suspects.add(new Suspect(Cause.SPEED, List.of(), fedBack(fit, speed)));
    }
    return suspects;
  }

  /** The product of two inputs through the response of each, and the product of their responses. */
  private static Suspect interaction(Fitted fit, int one, int other) {
    Experiment experiment = fit.experiment();
    double[] first = experiment.centred(fit.structure().drive(one, experiment));
    double[] second = experiment.centred(fit.structure().drive(other, experiment));
    double[] product = Vectors.product(first, second);
    return new Suspect(
        Cause.INTERACTION,
        List.of(Math.min(one, other), Math.max(one, other)),
        List.of(
            fit.answer(one, product),
            fit.answer(other, product),
            Vectors.product(fit.answer(one, first), fit.answer(other, second))));
  }

  /**
   * What a valve that sticks, or one that travels slowly, would change, for several sizes of that
   * fault.
   */
  private static Suspect valve(Fitted fit, int input, Cause cause) {
    Experiment experiment = fit.experiment();
    double[] command = experiment.input(input);
    double[] drive = fit.structure().drive(input, experiment);
    DoubleSummaryStatistics range = Arrays.stream(command).summaryStatistics();
    List<double[]> effects = new ArrayList<>();
    for (double share : cause == Cause.STICTION ? STICKS : SPEEDS) {
      double limit = share * (range.getMax() - range.getMin());
      double[] position = command.clone();
      for (int row = 1; row < position.length; row++) {
        double move = command[row] - position[row - 1];
        double sticking = Math.abs(move) > limit ? move : 0;
        position[row] =
            position[row - 1]
                + (cause == Cause.STICTION ? sticking : Math.max(-limit, Math.min(limit, move)));
      }
      effects.add(
          fit.answer(
              input,
              Vectors.difference(fit.curves().drive(input, position, experiment.runs()), drive)));
    }
    return new Suspect(cause, List.of(input), effects);
  }

  /** Some signals as they are, and through the strongest response without its dead time. */
  private static List<double[]> fedBack(Fitted fit, double[]... signals) {
    Term term = fit.structure().terms(byStrength(fit).get(0)).get(0).withDelay(0);
    return Arrays.stream(signals)
        .flatMap(signal -> Stream.of(signal, term.run(signal, fit.experiment().runs())))
        .toList();
  }

  /** The inputs with a fair share in the sum of all effects, the strongest first. */
  static List<Integer> strongInputs(Fitted fit) {
    double least = LEAST_EFFECT * variance(fit, fit.driven());
    return byStrength(fit).stream().filter(input -> strength(fit, input) > least).toList();
  }

  private static List<Integer> byStrength(Fitted fit) {
    Map<Integer, Double> strengths = new HashMap<>();
    return fit.structure().inputs().stream()
        .sorted(
            Comparator.comparing(
                input -> strengths.computeIfAbsent(input, any -> -strength(fit, input))))
        .toList();
  }

  private static double strength(Fitted fit, int input) {
    return variance(fit, fit.shareOf(input));
  }

  private static double variance(Fitted fit, double[] values) {
    return Vectors.variance(values, fit.experiment().weights()) + Fitted.LEAST_VARIANCE;
  }
}
