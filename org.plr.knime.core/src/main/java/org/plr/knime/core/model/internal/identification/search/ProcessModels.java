package org.plr.knime.core.model.internal.identification.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.LevenbergMarquardt;
import org.plr.knime.core.model.internal.identification.fit.Regression;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;

/**
 * Fits plants of one order for all inputs, such as first order plus dead time: for the user who
 * asks for one, and for comparison.
 *
 * <p>Under the likelihood, a disturbance would take up what too low an order misses, and leave it
 * the wrong gain. So these are fitted to their free run, on rows from which the disturbance that
 * the search found has been taken out, and its seasons and curves too.
 */
public final class ProcessModels {
  /** The orders that are compared. The search itself goes higher. */
  private static final int MOST_ORDER = 3;

  private static final int STEPS = 8;

  private final Fitted guide;
  private final OptionalDouble deadTime;
  private final Regression plain;

  /** What is predictable of the disturbance. */
  private final double[] disturbance;

  private final Map<Integer, Fitted> byOrder = new TreeMap<>();

  /** A structure with the fits of its free run, from 0 for the mean to 1. */
  public record Compared(Fitted fitted, double fit, double heldOutFit) {}

  /** Takes the search's own fit, and any dead time that the user has set, in rows. */
  ProcessModels(Fitted guide, OptionalDouble deadTime) {
    this.guide = guide;
    this.deadTime = deadTime;
    disturbance =
        Vectors.difference(
            guide.residual(), guide.regression().whitener().errors(guide.residual()));
    Experiment straightened = guide.straightened().experiment();
    double[] output = Vectors.difference(straightened.output(), disturbance);
    Vectors.add(output, -1, guide.covariateShare());
    plain = Regression.plain(straightened.withSignals(straightened::input, output));
  }

  /** Of the given order, or else of the order that pays best for its parameters. */
  Fitted best(OptionalInt order) {
    return order.isPresent()
        ? ofOrder(order.getAsInt())
        : IntStream.rangeClosed(0, MOST_ORDER).mapToObj(this::ofOrder).min(byScore()).orElseThrow();
  }

  /** The low orders, any that the user has set, and last the search's own fit. */
  List<Compared> compare() {
    IntStream.rangeClosed(0, guide.structure().isDynamic() ? MOST_ORDER : 1).forEach(this::ofOrder);
    List<Compared> all = new ArrayList<>();
    byOrder.values().forEach(fitted -> all.add(compared(fitted, disturbance)));
    all.add(compared(guide, new double[disturbance.length]));
    return all;
  }

  /** Of one of these fits, on the rows as they were measured. */
  double fit(Fitted fitted) {
    return compared(fitted, disturbance).fit();
  }

  private Compared compared(Fitted fitted, double[] unseen) {
    Experiment experiment = guide.experiment();
    double spread = Vectors.variance(experiment.output(), experiment.weights());
    double[] errors = fitted.residual().clone();
    Vectors.add(errors, 1, unseen);
    double heldOut = Vectors.sum(new FoldFits(fitted, Folds.USUAL).heldOutSquares(unseen));
    return new Compared(
        fitted,
        1 - Math.sqrt(Vectors.variance(errors, experiment.weights()) / spread),
        1 - Math.sqrt(heldOut / experiment.rows() / spread));
  }

  private Comparator<Fitted> byScore() {
    return Comparator.comparingDouble(fitted -> Criterion.score(fitted, guide.experiment().rows()));
  }

  private Fitted ofOrder(int order) {
    return byOrder.computeIfAbsent(order, this::fitOrder);
  }

  private Fitted fitOrder(int order) {
    plain.experiment().budget().renew();
    // A low order passes part of the lag off as dead time, and a high one the reverse.
    Fitted best =
        DoubleStream.of(-0.3, 0, order == 0 ? 0.7 : 0.3)
            .mapToObj(shift -> LevenbergMarquardt.of(plain.fit(start(order, shift)), STEPS))
            .min(byScore())
            .orElseThrow();
    if (order < 2) {
      return best;
    }
    // Zeros let a response overshoot, or start the wrong way, which a dead time may have hidden.
    List<Fitted> fits = new ArrayList<>(List.of(best));
    for (Structure lags : List.of(best.structure(), start(order, -0.3))) {
      Structure zeros =
          lags.withTerms(lags.terms().stream().map(term -> term.withTaps(order)).toList());
      fits.add(LevenbergMarquardt.of(plain.fit(zeros), 2 * STEPS));
    }
    return Collections.min(fits, byScore());
  }

  /**
   * For each input, lags that share the guide's memory, with a part of it moved into the dead time.
   */
  private Structure start(int order, double shift) {
    List<Term> terms = new ArrayList<>();
    for (int input : guide.structure().inputs()) {
      List<Term> own = guide.structure().terms(input);
      double onset = guide.structure().onset(input);
      double memory = own.stream().mapToDouble(term -> term.lattice().memory()).max().orElseThrow();
      int least = guide.experiment().leastDelay(input);
      double delay = Math.max(least, onset + shift * memory);
      Term term = Term.immediate(input, order == 0 ? Math.rint(delay) : delay);
      if (deadTime.isPresent()) {
        // The first effect comes a row after the dead time, or without one perhaps on the same row.
        double held = deadTime.getAsDouble() == 0 && onset < 0.5 ? 0 : deadTime.getAsDouble() + 1;
        term = term.withDelayHeld(Math.max(least, held));
      }
      for (int pole = 1; pole <= order; pole++) {
        term = term.withLag(Math.max(0.5, (1 - shift) * memory * 2 * pole / (order * (order + 1))));
      }
      terms.add(own.stream().anyMatch(Term::isIntegrating) ? term.withIntegrator() : term);
    }
    return guide.structure().withTerms(terms).withCovariates(List.of()).withCurves(Curves.NONE);
  }
}
