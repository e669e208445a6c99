package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty.Output;
import org.plr.knime.core.model.internal.identification.search.Identification;
import org.plr.knime.core.model.internal.identification.search.Nonlinearity;
import org.plr.knime.core.model.internal.identification.search.Weighted;
import org.plr.knime.core.model.internal.signal.Estimates;

/**
 * From all inputs to one column, in scaled units: the weighted mean of a few fits, between any
 * curves.
 */
final class Transfer {
  private final Identification found;

  /** What a coarse sensor and any misfit add to an effect's variance, as a share of its square. */
  private final double relativeVariance;

  /** The terms of all members, with their weights folded in. */
  private final Structure mean;

  private final List<Alternative> alternatives = new ArrayList<>();
  private final Map<Integer, SteadyState> steadyStates = new HashMap<>();

  /** The inner signal on the kept rows: the responses and the starts, before any output curve. */
  private final double[] inner;

  /** What is added to it, after that curve, to give the column. */
  private final double level;

  private record Alternative(Structure structure, double weight, Uncertainty uncertainty) {}

  Transfer(Identification found) {
    this.found = found;
    relativeVariance =
        Resolution.relativeVariance(found.best())
            + found.nonlinearity().map(Nonlinearity::share).orElse(0.0);
    List<Term> terms = new ArrayList<>();
    for (Weighted member : found.members()) {
      for (Term term : member.fitted().terms()) {
        terms.add(
            term.withTaps(Arrays.stream(term.taps()).map(tap -> tap * member.weight()).toArray()));
      }
    }
    mean = Structure.of(terms).withCurves(found.best().curves());
    Experiment experiment = experiment();
    inner = starts(experiment.length());
    for (int input : mean.inputs()) {
      Vectors.add(inner, 1, mean.respond(input, mean.drive(input, experiment), experiment.runs()));
    }
    level = experiment.mean(left());
  }

  /** The rows that were fitted, as they were measured. */
  Experiment experiment() {
    return found.best().experiment();
  }

  Curves curves() {
    return mean.curves();
  }

  /** Empty for a linear plant. */
  Optional<SteadyState> steadyState(int input) {
    return curves().isEmpty()
        ? Optional.empty()
        : Optional.of(
            steadyStates.computeIfAbsent(input, any -> new SteadyState(this, input, inner)));
  }

  Identification found() {
    return found;
  }

  Structure structure() {
    return mean;
  }

  /**
   * The mean square error of an output's values: each alternative's own variance and its
   * disagreement.
   */
  double[] variances(Output output, double[] values) {
    double[] variances = new double[values.length];
    Arrays.setAll(variances, at -> relativeVariance * values[at] * values[at]);
    for (Alternative alternative : alternatives()) {
      double[] own = alternative.uncertainty().variances(output, values.length);
      double[] other = output.values(alternative.structure());
      for (int at = 0; at < values.length; at++) {
        double gap = other[at] - values[at];
        variances[at] += alternative.weight() * (Math.max(0, own[at]) + gap * gap);
      }
    }
    return variances;
  }

  /** Those values times a unit, with bands of so many standard errors, or none for NaN. */
  List<Estimate> estimates(Output output, double[] values, double unit, double quantile) {
    double[] variances = Double.isNaN(quantile) ? values : variances(output, values);
    return IntStream.range(0, values.length)
        .mapToObj(
            at -> Estimates.within(unit * values[at], unit * quantile * Math.sqrt(variances[at])))
        .toList();
  }

  private List<Alternative> alternatives() {
    if (alternatives.isEmpty()) {
      for (Weighted alternative : found.alternatives()) {
        Fitted fitted = alternative.fitted();
        alternatives.add(
            new Alternative(fitted.structure(), alternative.weight(), new Uncertainty(fitted)));
      }
    }
    return alternatives;
  }

  /**
   * The lag by which an input's response is well under way in every alternative, within the rows.
   */
  int latestRise(int input) {
    double latest =
        alternatives().stream()
            .flatMap(alternative -> alternative.structure().terms(input).stream())
            .mapToDouble(term -> term.delay() + term.lattice().memory())
            .max()
            .orElse(0);
    return (int) Math.min(latest, found.best().experiment().length() / 2.0);
  }

  /** The rise a row that an integrator has while its input stands at its first value. */
  double ramp() {

    return found.members().stream()
        .filter(member -> member.fitted().structure().isIntegrating())
        .mapToDouble(member -> member.weight() * member.fitted().slope())
        .sum();
  }

  /** What each run's start state and level, and the ramp, add over so many rows. */
  double[] starts(int length) {
    double[] sum = new double[length];
    double ramp = ramp();
    Arrays.setAll(sum, row -> ramp * row);
    for (Weighted member : found.members()) {
      Vectors.add(sum, member.weight(), member.fitted().starts().values(length));
    }
    return sum;
  }

  /** The mean of the runs' own levels, at which a new run rests under the inputs' first values. */
  double runLevel() {
    return found.members().stream()
        .mapToDouble(member -> member.weight() * member.fitted().starts().meanLevel())
        .sum();
  }

  double lastInner() {
    return inner[inner.length - 1];
  }

  /** The column, for a value of the inner signal. */
  double output(double value) {
    return level + curves().at(Curves.OUTPUT).value(value);
  }

  /** The inner signal nearest to a guess that gives a value of the column; NaN for NaN. */
  double inner(double output, double guess) {
    return Double.isNaN(output)
        ? output
        : curves().at(Curves.OUTPUT).inverse(output - level, guess);
  }

  private double[] left() {
    return Vectors.difference(experiment().output(), curves().bend(Curves.OUTPUT, inner));
  }

  /** The kept rows from the inputs and the fitted starts alone, about the right mean. */
  double[] freeRun() {
    return Arrays.stream(inner).map(this::output).toArray();
  }

  double freeRunDeviation() {
    return Math.sqrt(Vectors.variance(left(), experiment().weights()));
  }

  /** The rows less the parameters. */
  private double spareRows() {
    Experiment experiment = found.best().experiment();
    return Math.max(
        1, experiment.rows() - 1 - found.best().structure().parameters(experiment.runCount()));
  }

  /** The degrees of freedom of a band: few where the disturbance is slow, and so poorly known. */
  long freedom() {
    Fitted best = found.best();
    double independent = DisturbanceFit.independentRows(best.experiment(), best.residual());
    return Math.round(
        Math.min(
            spareRows(), best.disturbance().parameters() == 0 ? independent : independent / 3));
  }

  /** Whether the column has lags, no season, and no trend as large as its spread. */
  boolean isPlant() {
    Fitted best = found.best();
    return mean.isDynamic()
        && best.structure().covariates().isEmpty()
        && (best.structure().isIntegrating()
            || Math.abs(best.slope()) * best.experiment().length() < 1);
  }
}
