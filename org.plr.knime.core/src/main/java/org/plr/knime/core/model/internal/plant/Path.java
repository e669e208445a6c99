package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.plr.knime.core.Limit;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.FrequencyResponse.Point;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.model.internal.identification.KeptRows;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Term;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty.Output;
import org.plr.knime.core.model.internal.signal.Estimates;

/**
 * The response of one column to one input, in the user's units. If it is curved, that to a small
 * move at the operating point.
 */
public final class Path {
  /** After so many time constants a response is within a thousandth of its end. */
  private static final double LIFETIMES = 9;

  private static final int LEAST_LAGS = 16;

  /** A response has begun at this share of its peak, which is also a reduced model's tolerance. */
  private static final double BEGUN = 0.01;

  private final Transfer transfer;
  private final int input;
  private final double ratio;
  private final double quantile;
  private final Optional<SteadyState> steady;

  private final List<Term> terms;

  /** A quantile of NaN leaves the bands out. */
  Path(Transfer transfer, int input, double ratio, double quantile) {
    this.transfer = transfer;
    this.input = input;
    steady = transfer.steadyState(input);
    this.ratio = ratio;
    this.quantile = quantile;
    terms = transfer.structure().terms(input);
  }

  public List<Estimate> impulse(int lags) {
    return estimates(sum(term -> response(term, lags, false), lags + 1));
  }

  public List<Estimate> step(int lags) {
    return estimates(sum(term -> response(term, lags, true), lags + 1));
  }

  private static double[] response(Term term, int lags, boolean lasting) {
    double[] signal = new double[lags + 2];
    Arrays.fill(signal, 1, lasting ? signal.length : 2, 1);
    double[] output = term.run(signal, new int[] {0, signal.length});
    for (int lag = 0; lag <= lags; lag++) {
      output[lag] = Math.abs(output[lag + 1]) < 1e-60 ? 0 : output[lag + 1];
    }
    return Arrays.copyOf(output, lags + 1);
  }

  /** What any curves multiply the terms by at the operating point. */
  private double slope(Structure structure) {
    return steady.map(state -> state.slope(structure)).orElse(1.0);
  }

  /** The sum of some values over the input's terms, at the operating point. */
  private Output sum(Function<Term, double[]> values, int length) {
    return structure -> {
      double[] sum = new double[length];
      structure
          .terms(input)
          .forEach(term -> Vectors.add(sum, slope(structure), values.apply(term)));
      return sum;
    };
  }

  private List<Estimate> estimates(Output output) {
    return estimates(output, output.values(transfer.structure()));
  }

  /** Values in the user's units, with the bands of an output about them. */
  private List<Estimate> estimates(Output output, double[] values) {
    return transfer.estimates(output, values, ratio, quantile);
  }

  boolean isCurved() {
    return steady.filter(SteadyState::isCurved).isPresent();
  }

  /** Empty if the gain is the same everywhere. */
  Optional<SteadyCurve> curve(KeptRows rows, int column) {
    return steady
        .filter(SteadyState::isCurved)
        .map(state -> state.describe(rows, column, quantile));
  }

  /** At evenly spaced frequencies up to half a cycle a row. */
  public List<Point> frequency(int count) {
    Complex[] values = new Complex[count];
    double slope = slope(transfer.structure());
    Arrays.setAll(
        values,
        at ->
            terms.stream()
                .map(term -> term.transfer((at + 1) / (2.0 * count)))
                .reduce(Complex.ZERO, Complex::add)
                .multiply(slope));
    double[] gains = Arrays.stream(values).mapToDouble(Complex::norm).toArray();
    // The gain moves with the part of an error that lies along the response itself.
    Function<Term, double[]> along =
        term ->
            IntStream.range(0, count)
                .mapToDouble(
                    at ->
                        term.transfer((at + 1) / (2.0 * count))
                                .multiply(values[at].conjugate())
                                .getReal()
                            / Math.max(gains[at], Double.MIN_NORMAL))
                .toArray();
    List<Estimate> estimates = estimates(sum(along, count), gains);
    List<Point> points = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      Estimate gain = estimates.get(at);
      if (Double.isFinite(gain.value())) {
        points.add(
            new Point(
                (at + 1) / (2.0 * count),
                Estimates.notBelowZero(gain),
                gains[at] > 0 ? Math.toDegrees(values[at].getArgument()) : 0));
      }
    }
    return List.copyOf(points);
  }

  public boolean isIntegrating() {
    return terms.stream().anyMatch(Term::isIntegrating);
  }

  boolean isDynamic() {
    return terms.stream().anyMatch(Term::isDynamic);
  }

  /** The step response without bands, for as long as it takes to reach its end or its slope. */
  public double[] wholeStep() {
    double longest = 0;
    for (Term term : terms) {
      double lifetime =
          term.order() == 0 ? 0 : term.lattice().lifetime() + term.lattice().memory() / 4;
      longest = Math.max(longest, term.delay() + term.taps().length + LIFETIMES * lifetime);
    }
    int lags = (int) Math.min(Limit.LAGS.maximum(), LEAST_LAGS + longest);
    double[] step = sum(term -> response(term, lags, true), lags + 1).values(transfer.structure());
    Arrays.setAll(step, lag -> ratio * step[lag]);
    return step;
  }

  /** The gain, or an integrator's slope, with the band of a lag at which it has been reached. */
  public Estimate end(int settledLag) {
    boolean integrating = isIntegrating();
    int late = Math.max(settledLag, transfer.latestRise(input));
    int lag = Math.min(Limit.LAGS.maximum(), 2 * late + LEAST_LAGS);
    Output output = sum(term -> new double[] {response(term, lag, !integrating)[lag]}, 1);
    Structure structure = transfer.structure();
    return estimates(output, new double[] {slope(structure) * structure.gain(input)}).get(0);
  }

  /**
   * The last lag without an effect, as a rule with a fraction. For a mean of several fits it is
   * that of the likeliest, unless the others have begun by then.
   */
  public Optional<Double> deadTime(double[] step) {
    List<Term> own = transfer.found().chosen().structure().terms(input);
    if (own.size() != 1 || own.get(0).taps().length > Math.max(1, own.get(0).order())) {
      return Optional.empty();
    }
    double rows = Math.max(0, own.get(0).delay() - 1);
    double peak = Arrays.stream(step).map(Math::abs).max().orElse(0);
    return terms.size() == 1
            || Arrays.stream(step)
                .limit((long) own.get(0).delay())
                .allMatch(value -> Math.abs(value) < BEGUN * peak)
        ? Optional.of(rows)
        : Optional.empty();
  }

  /** Whether the step response stands clear of its band at some lag. */
  boolean isClear() {
    double reach =
        terms.stream()
            .mapToDouble(term -> term.delay() + 3 * term.lattice().memory())
            .max()
            .orElse(0);
    int lags = (int) Math.min(transfer.found().best().experiment().length(), reach + 2);
    return step(lags).stream()
        .anyMatch(
            estimate ->
                estimate
                    .interval()
                    .map(band -> Math.abs(estimate.value()) > 0.6 * (band.upper() - band.lower()))
                    .orElse(true));
  }
}
