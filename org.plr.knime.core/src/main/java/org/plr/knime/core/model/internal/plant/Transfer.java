package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.plant.fit.DisturbanceFit;
import org.plr.knime.core.model.internal.plant.fit.Experiment;
import org.plr.knime.core.model.internal.plant.fit.Fitted;
import org.plr.knime.core.model.internal.plant.fit.Term;
import org.plr.knime.core.model.internal.plant.fit.Uncertainty;
import org.plr.knime.core.model.internal.plant.fit.Uncertainty.Output;
import org.plr.knime.core.model.internal.plant.search.Identification;
import org.plr.knime.core.model.internal.plant.search.Weighted;

/** From all inputs to one column, in scaled units: the weighted mean of a few fits. */
final class Transfer {
  private final Identification found;
  private final List<Weighted> members;
  private final double coarseness;
  private final List<Term> terms = new ArrayList<>();
  private final List<Rival> rivals = new ArrayList<>();

  private record Rival(List<Term> terms, double weight, Uncertainty uncertainty) {}

  Transfer(Identification found) {
    this.found = found;
    members = found.members();
    coarseness = Resolution.relativeVariance(found.best());
    for (Weighted member : members) {
      for (Term term : member.fitted().terms()) {
        terms.add(
            term.withTaps(Arrays.stream(term.taps()).map(tap -> tap * member.weight()).toArray()));
      }
    }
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

  /** The mean square error of {@link #values}: each rival's own variance and its disagreement. */
  double[] variances(IntPredicate inputs, Output output, double[] values) {
    double[] variances = new double[values.length];
    Arrays.setAll(variances, at -> coarseness * values[at] * values[at]);
    for (Rival rival : rivals()) {
      double[] own = rival.uncertainty().variances(inputs, output, values.length);
      double[] other = sum(rival.terms(), inputs, output, values.length);
      for (int at = 0; at < values.length; at++) {
        double gap = other[at] - values[at];
        variances[at] += rival.weight() * (Math.max(0, own[at]) + gap * gap);
      }
    }
    return variances;
  }

  private List<Rival> rivals() {
    if (rivals.isEmpty()) {
      for (Weighted rival : found.rivals()) {
        Fitted fitted = rival.fitted();
        rivals.add(new Rival(fitted.terms(), rival.weight(), new Uncertainty(fitted)));
      }
    }
    return rivals;
  }

  /** The lag by which an input's response is well under way in every rival, within the rows. */
  int latestRise(int input) {
    double latest =
        rivals().stream()
            .flatMap(rival -> rival.terms().stream())
            .filter(term -> term.input() == input)
            .mapToDouble(term -> term.delay() + term.lattice().memory())
            .max()
            .orElse(0);
    return (int) Math.min(latest, found.best().experiment().length() / 2.0);
  }

  /** The rise a row that an integrator has while its input stands at its first value. */
  double ramp() {
    return members.stream()
        .filter(member -> member.fitted().structure().isIntegrating())
        .mapToDouble(member -> member.weight() * member.fitted().slope())
        .sum();
  }

  /** What each run's start state and level, and the ramp, add over so many rows. */
  double[] starts(int length) {
    double[] sum = new double[length];
    double ramp = ramp();
    Arrays.setAll(sum, row -> ramp * row);
    for (Weighted member : members) {
      Fitted fitted = member.fitted();
      Vectors.add(sum, member.weight(), fitted.runLevels(length));
      for (int index = 0; index < fitted.terms().size(); index++) {
        Vectors.add(sum, member.weight(), fitted.transientOf(index, length));
      }
    }
    return sum;
  }

  /** The output less a simulation of it; 0 where it does not count. */
  private double[] leftBy(double[] simulated) {
    Experiment experiment = found.best().experiment();
    double[] left = new double[experiment.length()];
    Arrays.setAll(
        left, row -> experiment.weights()[row] > 0 ? experiment.output()[row] - simulated[row] : 0);
    return left;
  }

  /** The kept rows from the inputs and the fitted starts alone, about the right mean. */
  double[] freeRun() {
    Experiment experiment = found.best().experiment();
    double[] run = starts(experiment.length());
    members.forEach(member -> Vectors.add(run, member.weight(), member.fitted().driven()));
    double level = mean(leftBy(run));
    Arrays.setAll(run, row -> run[row] + level);
    return run;
  }

  double freeRunDeviation() {
    return Math.sqrt(Vectors.variance(leftBy(freeRun()), found.best().experiment().weights()));
  }

  /** Where the column comes to rest under the inputs' first values, on average over the runs. */
  double operatingPoint() {
    double[] rest = freeRun();
    for (Weighted member : members) {
      Fitted fitted = member.fitted();
      Vectors.add(rest, -member.weight(), fitted.driven());
      for (int index = 0; index < fitted.terms().size(); index++) {
        Vectors.add(rest, -member.weight(), fitted.transientOf(index, rest.length));
      }
    }
    return mean(rest);
  }

  private double mean(double[] values) {
    Experiment experiment = found.best().experiment();
    return Vectors.dot(values, experiment.weights()) / experiment.rows();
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
