package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.CurvedFit;
import org.plr.knime.core.model.internal.identification.fit.CurvedModel;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Term;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty.Output;
import org.plr.knime.core.model.internal.identification.search.Identification;
import org.plr.knime.core.model.internal.identification.search.Weighted;

/**
 * From all inputs to one column, in scaled units: the weighted mean of a few linear fits, or the
 * responses of a curved plant between its curves.
 */
final class Transfer {
  private final Identification found;
  private final Optional<CurvedModel> curved;

  /** What a coarse sensor and any misfit add to an effect's variance, as a share of its square. */
  private final double relativeVariance;

  private final List<Term> terms = new ArrayList<>();
  private final List<Alternative> alternatives = new ArrayList<>();
  private final Map<Integer, SteadyState> steadyStates = new HashMap<>();

  /** The inner signal on the kept rows: the responses and the starts, before any output curve. */
  private final double[] inner;

  /** What is added to it, after that curve, to give the column. */
  private final double level;

  private record Alternative(List<Term> terms, double weight, Uncertainty uncertainty) {}

  Transfer(Identification found) {
    this.found = found;
    curved = found.curved().map(CurvedFit::model);
    relativeVariance = Resolution.relativeVariance(found.best()) + found.nonlinearity();
    curved.ifPresent(model -> terms.addAll(model.structure().terms()));
    for (Weighted member : curved.isPresent() ? List.<Weighted>of() : found.members()) {
      for (Term term : member.fitted().terms()) {
        terms.add(
            term.withTaps(Arrays.stream(term.taps()).map(tap -> tap * member.weight()).toArray()));
      }
    }
    Experiment experiment = experiment();
    inner = starts(experiment.length());
    for (Term term : terms) {
      double[] drive =
          curves().drive(term.input(), experiment.input(term.input()), experiment.runs());
      Vectors.add(inner, 1, term.run(drive, experiment.runs()));
    }
    level = experiment().mean(left());
  }

  /** The rows that were fitted, as they were measured. */
  Experiment experiment() {
    return curved.map(CurvedModel::experiment).orElse(found.best().experiment());
  }

  Curves curves() {
    return curved.map(CurvedModel::curves).orElse(Curves.NONE);
  }

  /** Empty for a linear plant. */
  Optional<SteadyState> steadyState(int input) {
    return found
        .curved()
        .map(plant -> steadyStates.computeIfAbsent(input, any -> new SteadyState(plant, input)));
  }

  Identification found() {
    return found;
  }

  /** The terms of all members, with their weights folded in. */
  List<Term> terms() {
    return terms;
  }

  List<Term> terms(int input) {
    return terms.stream().filter(term -> term.input() == input).toList();
  }

  /** The sum of an output over the terms of some inputs. */
  double[] values(IntPredicate inputs, Output output, int length) {
    return sum(terms, inputs, output, length);
  }

  private static double[] sum(List<Term> terms, IntPredicate inputs, Output output, int length) {
    double[] sum = new double[length];
    for (Term term : terms) {
      if (inputs.test(term.input())) {
        Vectors.add(sum, 1, output.values(term));
      }
    }
    return sum;
  }

  /**
   * The mean square error of {@link #values}: each alternative's own variance and its disagreement.
   */
  double[] variances(IntPredicate inputs, Output output, double[] values) {
    double[] variances = new double[values.length];
    Arrays.setAll(variances, at -> relativeVariance * values[at] * values[at]);
    for (Alternative alternative : alternatives()) {
      double[] own = alternative.uncertainty().variances(inputs, output, values.length);
      double[] other = sum(alternative.terms(), inputs, output, values.length);
      for (int at = 0; at < values.length; at++) {
        double gap = other[at] - values[at];
        variances[at] += alternative.weight() * (Math.max(0, own[at]) + gap * gap);
      }
    }
    return variances;
  }

  private List<Alternative> alternatives() {
    if (alternatives.isEmpty()) {
      for (Weighted alternative : found.alternatives()) {
        Fitted fitted = alternative.fitted();
        alternatives.add(
            new Alternative(fitted.terms(), alternative.weight(), new Uncertainty(fitted)));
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
            .flatMap(alternative -> alternative.terms().stream())
            .filter(term -> term.input() == input)
            .mapToDouble(term -> term.delay() + term.lattice().memory())
            .max()
            .orElse(0);
    return (int) Math.min(latest, found.best().experiment().length() / 2.0);
  }

  /** The rise a row that an integrator has while its input stands at its first value. */
  double ramp() {
    if (curved.isPresent()) {
      return curved.get().structure().isIntegrating() ? curved.get().slope() : 0;
    }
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
    if (curved.isPresent()) {
      Vectors.add(sum, 1, curved.get().starts().values(length));
    } else {
      found
          .members()
          .forEach(
              member -> Vectors.add(sum, member.weight(), member.fitted().starts().values(length)));
    }
    return sum;
  }

  /** The mean of the runs' own levels, at which a new run rests under the inputs' first values. */
  double runLevel() {
    return curved
        .map(model -> model.starts().meanLevel())
        .orElseGet(
            () ->
                found.members().stream()
                    .mapToDouble(member -> member.weight() * member.fitted().starts().meanLevel())
                    .sum());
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
    return terms.stream().anyMatch(Term::isDynamic)
        && best.structure().covariates().isEmpty()
        && (best.structure().isIntegrating()
            || Math.abs(best.slope()) * best.experiment().length() < 1);
  }
}
