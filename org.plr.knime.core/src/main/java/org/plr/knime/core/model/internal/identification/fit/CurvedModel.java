package org.plr.knime.core.model.internal.identification.fit;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.internal.identification.fit.Structure.Extra;

/**
 * A structure between {@link Curves}, with all its coefficients. The responses, start states and
 * run levels add up to the inner signal, which the output curve bends. The constant, the trend and
 * the covariates are added after that. Immutable.
 */
public final class CurvedModel {
  private final Experiment experiment;
  private final Structure structure;
  private final Curves curves;

  /** The constant, then any trend and the covariates, which are centred. */
  private final List<double[]> regressors;

  private final double[] coefficients;

  private final Starts starts;

  private CurvedModel(
      Experiment experiment,
      Structure structure,
      Curves curves,
      List<double[]> regressors,
      double[] coefficients,
      Starts starts) {
    this.experiment = experiment;
    this.structure = structure;
    this.curves = curves;
    this.regressors = regressors;
    this.coefficients = coefficients;
    this.starts = starts;
  }

  /** A linear fit's responses between some curves, for the inputs and output of an experiment. */
  public static CurvedModel of(Fitted linear, Curves curves, Experiment experiment) {
    Structure structure = linear.structure();
    List<double[]> regressors = new ArrayList<>(structure.covariates());
    if (structure.has(Extra.TREND)) {
      regressors.add(0, IntStream.range(0, experiment.length()).asDoubleStream().toArray());
    }
    double[] coefficients = new double[1 + regressors.size()];
    System.arraycopy(
        linear.lastCoefficients(regressors.size()), 0, coefficients, 1, regressors.size());
    regressors.replaceAll(experiment::centred);
    double[] ones = new double[experiment.length()];
    Arrays.fill(ones, 1);
    regressors.add(0, ones);
    CurvedModel model =
        new CurvedModel(experiment, structure, curves, regressors, coefficients, linear.starts());
    coefficients[0] = experiment.mean(model.errors());
    return model;
  }

  public Experiment experiment() {
    return experiment;
  }

  public Structure structure() {
    return structure;
  }

  public Curves curves() {
    return curves;
  }

  public CurvedModel with(Curves others) {
    return new CurvedModel(experiment, structure, others, regressors, coefficients, starts);
  }

  /** The output when the inner signal is 0, with any trend and covariates at their means. */
  public double level() {
    return coefficients[0];
  }

  /** The trend's rise a row. */
  public double slope() {
    return structure.has(Extra.TREND) ? coefficients[1] : 0;
  }

  /** An input's responses to a signal. */
  public double[] respond(int input, double[] drive) {
    double[] sum = new double[drive.length];
    structure.terms(input).forEach(term -> Vectors.add(sum, 1, term.run(drive, experiment.runs())));
    return sum;
  }

  public double[] drive(int input) {
    return curves.drive(input, experiment.input(input), experiment.runs());
  }

  public double[] inner() {
    double[] sum = starts.values(experiment.length());
    structure.inputs().forEach(input -> Vectors.add(sum, 1, respond(input, drive(input))));
    return sum;
  }

  public Starts starts() {
    return starts;
  }

  /**
   * Where an input's responses come to rest under a drive of 1; for an integrator, their rise a
   * row.
   */
  public double gain(int input) {
    List<Term> own = structure.terms(input);
    boolean integrating = own.stream().anyMatch(Term::isIntegrating);
    return own.stream()
        .filter(term -> term.isIntegrating() == integrating)
        .mapToDouble(Term::gain)
        .sum();
  }

  /** The output less the model's, on all rows. */
  public double[] errors() {
    double[] errors = Vectors.difference(experiment.output(), curves.bend(Curves.OUTPUT, inner()));
    for (int j = 0; j < coefficients.length; j++) {
      Vectors.add(errors, -coefficients[j], regressors.get(j));
    }
    return errors;
  }

  /** The rows that a linear plant with these responses would have given, with the same errors. */
  public Experiment straightened() {
    double[] inner = inner();
    double[] output = Vectors.difference(experiment.output(), curves.bend(Curves.OUTPUT, inner));
    Vectors.add(output, 1, inner);
    return experiment.withSignals(this::drive, output);
  }

  /** The regressors, in the order in which their coefficients begin the parameters. */
  List<double[]> regressors() {
    return regressors;
  }

  /** The numbers that all runs share: the regressors' coefficients, the terms', and the curves'. */
  int parameters() {
    int count = coefficients.length + curves.parameters();
    for (int index = 0; index < structure.terms().size(); index++) {
      Term term = structure.terms().get(index);
      count += term.taps().length + structure.ownPoles(index) + (term.hasFreeDelay() ? 1 : 0);
    }
    return count;
  }

  /** After a step in the {@link #parameters}, and in each run's start if that is given. */
  CurvedModel moved(double[] parameterStep, double[]... startSteps) {
    DoubleBuffer step = DoubleBuffer.wrap(parameterStep);
    double[] movedCoefficients = Arrays.stream(coefficients).map(old -> old + step.get()).toArray();
    Structure moved = structure;
    for (int index = 0; index < structure.terms().size(); index++) {
      Term term = moved.terms().get(index);
      term = term.withTaps(Arrays.stream(term.taps()).map(old -> old + step.get()).toArray());
      if (term.hasFreeDelay()) {
        term =
            term.withDelay(
                Math.max(experiment.leastDelay(term.input()), term.delay() + step.get()));
      }
      moved = moved.withTerm(index, term);
      if (structure.ownPoles(index) > 0) {
        moved =
            moved.withAngles(
                index,
                Arrays.stream(term.angles())
                    .map(old -> Lattice.bounded(old + step.get()))
                    .toArray());
      }
    }
    return new CurvedModel(
        experiment,
        moved,
        curves.moved(step),
        regressors,
        movedCoefficients,
        starts.moved(moved, startSteps));
  }

  /** The derivative of some of the model's values by one parameter. */
  double[] derivative(int parameter, Function<CurvedModel, double[]> values, double[] present) {
    double[] step = new double[parameters()];
    step[parameter] = Jacobian.STEP;
    return Vectors.slope(values.apply(moved(step)), present, Jacobian.STEP);
  }
}
