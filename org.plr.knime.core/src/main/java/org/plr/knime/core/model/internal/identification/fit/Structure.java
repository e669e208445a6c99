package org.plr.knime.core.model.internal.identification.fit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.plr.knime.core.internal.numerics.Vectors;

/**
 * What a column is made of, besides a constant and noise.
 *
 * @param covariates further regressors, such as the waves of a season
 * @param curves the terms, start states and run levels lie between them; the constant, the trend
 *     and the covariates are added after
 */
public record Structure(
    List<Term> terms, Set<Extra> extras, List<double[]> covariates, Curves curves) {
  /** Without covariates or curves. */
  public static Structure of(List<Term> terms, Extra... extras) {
    return new Structure(terms, Set.of(extras), List.of(), Curves.NONE);
  }

  /** What may be fitted beside the inputs' effects. */
  public enum Extra {
    /** Each run begins in a state of its own, not at rest. */
    START_STATE,
    /** Each run has a level of its own. */
    RUN_LEVELS,
    /** A straight line, which with an integrator stands for the input level that holds it still. */
    TREND
  }

  public boolean has(Extra extra) {
    return extras.contains(extra);
  }

  public Structure with(Extra extra, boolean wanted) {
    Set<Extra> changed = EnumSet.noneOf(Extra.class);
    changed.addAll(extras);
    changed.remove(extra);
    if (wanted) {
      changed.add(extra);
    }
    return new Structure(terms, changed, covariates, curves);
  }

  public Structure withTerms(List<Term> others) {
    return new Structure(others, extras, covariates, curves);
  }

  public Structure withTerm(int index, Term term) {
    List<Term> changed = new ArrayList<>(terms);
    changed.set(index, term);
    return withTerms(changed);
  }

  public Structure plus(Term term) {
    List<Term> more = new ArrayList<>(terms);
    more.add(term);
    return withTerms(more);
  }

  public Structure withCovariates(List<double[]> others) {
    return new Structure(terms, extras, others, curves);
  }

  public Structure withCurves(Curves others) {
    return new Structure(terms, extras, covariates, others);
  }

  /** What drives an input's terms: its values after any play and curve. */
  public double[] drive(int input, Experiment experiment) {
    return curves.drive(input, experiment.input(input), experiment.runs());
  }

  /** The sum of an input's responses to a drive. */
  public double[] respond(int input, double[] drive, int[] runs) {
    double[] sum = new double[drive.length];
    terms(input).forEach(term -> Vectors.add(sum, 1, term.run(drive, runs)));
    return sum;
  }

  /**
   * Where an input's responses come to rest under a drive of 1; for an integrator, their rise a
   * row.
   */
  public double gain(int input) {
    List<Term> own = terms(input);
    boolean integrating = own.stream().anyMatch(Term::isIntegrating);
    return own.stream()
        .filter(term -> term.isIntegrating() == integrating)
        .mapToDouble(Term::gain)
        .sum();
  }

  /** With other poles for a term, and for those that share them. */
  public Structure withAngles(int index, double[] angles) {
    List<Term> changed = new ArrayList<>(terms);
    for (int other = 0; other < terms.size(); other++) {
      if (owner(other) == owner(index)) {
        changed.set(other, terms.get(other).withAngles(angles));
      }
    }
    return withTerms(changed);
  }

  /** The first term that holds the very same array of angles as this one. */
  public int owner(int index) {
    double[] angles = terms.get(index).angles();
    int owner = angles.length == 0 ? index : 0;
    while (terms.get(owner).angles() != angles) {
      owner++;
    }
    return owner;
  }

  /** The number of a term's poles, or 0 if they are an earlier term's. */
  public int ownPoles(int index) {
    return owner(index) == index ? terms.get(index).order() : 0;
  }

  /** The inputs that have a term, each once. */
  public List<Integer> inputs() {
    return terms.stream().map(Term::input).distinct().toList();
  }

  public List<Term> terms(int input) {
    return terms.stream().filter(term -> term.input() == input).toList();
  }

  /** The first lag at which an input has an effect. */
  public double onset(int input) {
    return terms(input).stream().mapToDouble(Term::delay).min().orElse(0);
  }

  public boolean isDynamic() {
    return terms.stream().anyMatch(Term::isDynamic);
  }

  /** That of the slowest term. */
  public double lifetime() {
    return terms.stream().mapToDouble(term -> term.lattice().lifetime()).max().orElse(0);
  }

  public boolean isIntegrating() {
    return terms.stream().anyMatch(Term::isIntegrating);
  }

  /** The numbers that are fitted, apart from the constant and the delays. */
  public int parameters(int runs) {
    int count = covariates.size() + curves.parameters() + (has(Extra.TREND) ? 1 : 0);
    for (int index = 0; index < terms.size(); index++) {
      count += terms.get(index).taps().length;
      count += ownPoles(index) * (has(Extra.START_STATE) ? 1 + runs : 1);
    }
    return count + (has(Extra.RUN_LEVELS) ? runs - 1 : 0);
  }

  /** Those of the responses alone, for one run. */
  public int responseParameters() {
    return withCovariates(List.of()).withCurves(Curves.NONE).parameters(1);
  }
}
