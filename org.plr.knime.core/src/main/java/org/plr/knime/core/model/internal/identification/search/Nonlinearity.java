package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Regression;

/**
 * Measures how much of what a fit leaves still follows from its inputs, though by no linear
 * response: a curve that is too uncertain to use, one within the dynamics, a valve that sticks or
 * travels slowly, or a process that rises faster than it falls.
 */
final class Nonlinearity {
  /** The share of the rows that count as those on which a move sets in. */
  private static final double BUSY = 0.1;

  /** The variance of noise is no larger on those rows, and seldom seems so many times as large. */
  private static final double LARGER = 4;

  /** A smaller misfit of the moves, 5% in size, comes as well from moves between two rows. */
  private static final double LEAST_SHARE = 0.0025;

  private final Fitted fitted;
  private final Experiment experiment;
  private final double[] driven;
  private final double[] speed;

  private Nonlinearity(Fitted fitted) {
    this.fitted = fitted;
    experiment = fitted.experiment();
    driven = experiment.centred(fitted.driven());
    speed = new double[driven.length];
    Arrays.setAll(speed, row -> Math.abs(driven[row] - driven[Math.max(0, row - 1)]));
  }

  /** The variance of that part as a share of the inputs' effect, or 0 if it could be luck. */
  static double share(Fitted fitted) {
    return isTestable(fitted)
        ? Math.max(new Nonlinearity(fitted).explainedByPowers(), shareOnMoves(fitted))
        : 0;
  }

  /** The same, if the fit fails on the inputs' moves one by one, which no curve can mend. */
  static double shareOnMoves(Fitted fitted) {
    // An effect within one row, such as a promotion's, is never quite the same on each move.
    if (!isTestable(fitted) || !fitted.structure().isDynamic()) {
      return 0;
    }
    Nonlinearity test = new Nonlinearity(fitted);
    double share = test.variance(fitted.residual()) / test.variance(test.driven);
    return share > LEAST_SHARE && test.failsOnMoves() ? share : 0;
  }

  private static boolean isTestable(Fitted fitted) {
    return !fitted.structure().isIntegrating()
        && KnotSearch.isPossible(fitted.experiment(), fitted.structure().inputs())
        && !Alternatives.isFaint(fitted);
  }

  private double variance(double[] values) {
    return Vectors.variance(values, experiment.weights()) + Fitted.LEAST_VARIANCE;
  }

  /** The RESET test (Ramsey 1969), with the powers also fed back through the strongest response. */
  private double explainedByPowers() {
    double[] square = Vectors.product(driven, driven);
    List<double[]> shapes = List.of(square, Vectors.product(square, driven), speed);
    int strongest =
        IntStream.range(0, fitted.terms().size())
            .boxed()
            .max(Comparator.comparingDouble(term -> variance(fitted.share(term))))
            .orElseThrow();
    List<double[]> columns = new ArrayList<>(shapes);
    shapes.forEach(
        shape ->
            columns.add(fitted.terms().get(strongest).withDelay(0).run(shape, experiment.runs())));
    Fitted wider = fitted.regression().fit(fitted.structure(), columns);
    double rows = experiment.rows();
    if (rows * Math.log(fitted.variance() / wider.variance())
        < (1 + columns.size()) * Math.log(rows)) {
      return 0;
    }
    Regression plain = Regression.plain(experiment);
    double saved =
        plain.fit(fitted.structure()).variance()
            - plain.fit(fitted.structure(), columns).variance();
    return saved / variance(driven);
  }

  /** Whether the innovations are much larger as the inputs set the plant moving than otherwise. */
  private boolean failsOnMoves() {
    double[] onsets = new double[speed.length];
    Arrays.setAll(onsets, row -> Math.max(0, speed[row] - speed[Math.max(0, row - 1)]));
    double[] speeds = experiment.counted(onsets);
    double[] sizes = experiment.counted(fitted.innovations());
    double limit = Arrays.stream(speeds).sorted().toArray()[(int) ((1 - BUSY) * speeds.length)];
    Map<Boolean, Double> means =
        IntStream.range(0, sizes.length)
            .boxed()
            .collect(
                Collectors.partitioningBy(
                    row -> speeds[row] > limit,
                    Collectors.averagingDouble(row -> sizes[row] * sizes[row])));
    return means.getOrDefault(true, 0.0) > LARGER * means.getOrDefault(false, 0.0);
  }
}
