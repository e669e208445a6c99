package org.plr.knime.core.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.plr.knime.core.basis.ComplexMatrix;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;

/** A regression to test on: everything but the engine. */
record Problem(
    String name,
    TibBasis basis,
    int targets,
    double forgetting,
    double prior,
    boolean complexSeries) {

  /** Between them, with one, two and more channels, these reach every kernel. */
  enum Kind {
    REAL_POLES,
    REAL_MIXED_DIRECTIONS,
    CONJUGATE_PAIRS,
    COMPLEX_SERIES
  }

  static Problem of(double forgetting, int targets, String... polesByChannel) {
    List<Poles> poles = List.of(polesByChannel).stream().map(Poles::parse).toList();
    return new Problem(poles.toString(), TibBasis.of(poles), targets, forgetting, 1.5, false);
  }

  static Problem random(Kind kind, int channels, int order, long seed) {
    Random random = new Random(seed * 7919 + 31L * channels + kind.name().length());
    double forgetting = random.nextInt(4) == 0 ? 1 : 1 - random.nextDouble(0.3) / (order + 4);
    TibBasis basis =
        kind == Kind.REAL_POLES || kind == Kind.CONJUGATE_PAIRS
            ? alignedBasis(random, channels, order, kind == Kind.CONJUGATE_PAIRS)
            : mixedBasis(random, channels, order, kind == Kind.COMPLEX_SERIES);
    return new Problem(
        "%s, p=%d, n=%d, seed %d".formatted(kind, channels, basis.order(), seed),
        basis,
        1 + random.nextInt(3),
        forgetting,
        Math.exp(random.nextDouble(-1, 2)),
        kind == Kind.COMPLEX_SERIES);
  }

  private static TibBasis alignedBasis(Random random, int channels, int order, boolean pairs) {
    List<List<Pole>> poles = new ArrayList<>();
    for (int i = 0; i < channels; i++) {
      poles.add(new ArrayList<>());
    }
    for (int count = 0; count < order; count++) {
      List<Pole> own = poles.get(random.nextInt(channels));
      Pole pole = pole(random, pairs && count % 3 == 0);
      own.add(pole);
      if (!pole.isReal()) {
        own.add(pole.conjugate());
        count++;
      }
    }
    return TibBasis.of(poles.stream().map(Poles::new).toList());
  }

  private static TibBasis mixedBasis(Random random, int channels, int order, boolean complex) {
    List<Pole> poles = new ArrayList<>();
    double[][] real = new double[order][];
    double[][] imaginary = new double[order][];
    for (int j = 0; j < order; j++) {
      poles.add(pole(random, complex));
      real[j] = noise(random, channels);
      imaginary[j] = complex ? noise(random, channels) : new double[channels];
    }
    return TibBasis.of(poles, ComplexMatrix.of(real, imaginary));
  }

  private static Pole pole(Random random, boolean complex) {
    if (!complex) {
      return Pole.of(random.nextInt(4) == 0 ? 0 : random.nextDouble(-0.9, 0.9));
    }
    double radius = random.nextDouble(0.05, 0.9);
    double angle = random.nextDouble(2 * Math.PI);
    return new Pole(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  static double[] noise(Random random, int size) {
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] = random.nextGaussian();
    }
    return values;
  }

  Problem withTargets(int count) {
    return new Problem(name, basis, count, forgetting, prior, complexSeries);
  }

  FilterSpec spec(Engine engine) {
    return new FilterSpec(engine, basis, targets, forgetting, prior, 0.2);
  }

  Filter create(Engine engine) {
    return create(engine, StartValues.AT_REST);
  }

  Filter create(Engine engine, StartValues start) {
    return complexSeries ? spec(engine).createComplex(start) : spec(engine).create(start);
  }

  /** The length of the arrays of targets and predictions. */
  int targetWidth() {
    return complexSeries ? 2 * targets : targets;
  }

  int driveWidth() {
    return complexSeries ? 2 * basis.channels() : basis.channels();
  }

  double[] predict(Filter filter) {
    double[] predictions = new double[targetWidth()];
    filter.predict(predictions);
    return predictions;
  }

  double[] predict(FrozenFilter filter) {
    double[] predictions = new double[targetWidth()];
    filter.predict(predictions);
    return predictions;
  }

  /** Gives each filter the same rows of noise. */
  void feed(Random random, int rows, Filter... filters) {
    for (int row = 0; row < rows; row++) {
      double[] values = noise(random, targetWidth());
      double[] drive = noise(random, driveWidth());
      for (Filter filter : filters) {
        filter.update(values, drive);
      }
    }
  }

  /** The state that some rows of noise leave. As ĉ, it keeps a real series' predictions real. */
  double[] reachableState(Random random) {
    double[] state = new double[2 * basis.order()];
    for (int row = 0; row < 3 * basis.order(); row++) {
      advance(state, noise(random, driveWidth()));
    }
    return state;
  }

  double[][] randomCoefficients(Random random) {
    double[][] coefficients = new double[targets][];
    for (int target = 0; target < targets; target++) {
      coefficients[target] = reachableState(random);
    }
    return coefficients;
  }

  /** z ← Az + bx by the basis itself, not by an engine. */
  void advance(double[] state, double[] drive) {
    basis.advance(state, pairs(drive));
  }

  /** A row's values as real and imaginary parts in turn. */
  double[] pairs(double[] values) {
    if (complexSeries) {
      return values.clone();
    }
    double[] pairs = new double[2 * values.length];
    for (int i = 0; i < values.length; i++) {
      pairs[2 * i] = values[i];
    }
    return pairs;
  }

  /** ĉ*z for each target, laid out as predictions are. */
  double[] output(double[][] coefficients, double[] state) {
    double[] output = new double[targetWidth()];
    for (int target = 0; target < targets; target++) {
      double[] own = coefficients[target];
      for (int i = 0; i < state.length; i += 2) {
        output[complexSeries ? 2 * target : target] +=
            own[i] * state[i] + own[i + 1] * state[i + 1];
        if (complexSeries) {
          output[2 * target + 1] += own[i] * state[i + 1] - own[i + 1] * state[i];
        }
      }
    }
    return output;
  }

  double[][] coefficients(Filter filter) {
    double[][] coefficients = new double[targets][];
    for (int target = 0; target < targets; target++) {
      coefficients[target] = filter.coefficients(target);
    }
    return coefficients;
  }

  @Override
  public String toString() {
    return name;
  }
}
