package org.plr.knime.core.model.internal.plant;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.FrequencyResponse.Point;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.model.internal.identification.KeptRows;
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

  /** What any curves multiply the terms by at the operating point. */
  private final double slope;

  private final List<Term> terms;

  /** A quantile of NaN leaves the bands out. */
  Path(Transfer transfer, int input, double ratio, double quantile) {
    this.transfer = transfer;
    this.input = input;
    steady = transfer.steadyState(input);
    slope = steady.map(SteadyState::slope).orElse(1.0);
    this.ratio = ratio * slope;
    this.quantile = quantile;
    terms = transfer.terms(input);
  }

  public List<Estimate> impulse(int lags) {
    return estimates(term -> response(term, lags, false), lags + 1);
  }

  public List<Estimate> step(int lags) {
    return estimates(term -> response(term, lags, true), lags + 1);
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

  private List<Estimate> estimates(Output output, int length) {
    double[] values = transfer.values(other -> other == input, output, length);
    double[] reaches = reaches(output, values);
    return IntStream.range(0, length)
        .mapToObj(at -> Estimates.within(ratio * values[at], reaches[at]))
        .toList();
  }

  private double[] reaches(Output output, double[] values) {
    double[] reaches = new double[values.length];
    if (Double.isNaN(quantile)) {
      Arrays.fill(reaches, Double.NaN);
      return reaches;
    }
    double[] linear = transfer.variances(other -> other == input, output, values);
    // The linear fits know other structures, and the curved one knows the curves' doubt.
    double[] curved =
        steady
            .map(
                state ->
                    state.squaredErrors(
                        output, Arrays.stream(values).map(value -> slope * value).toArray()))
            .orElse(reaches);
    Arrays.setAll(
        reaches,
        at ->
            Math.abs(ratio)
                * quantile
                * Math.sqrt(Math.max(linear[at], curved[at] / (slope * slope))));
    return reaches;
  }

  boolean isCurved() {
    return steady.filter(SteadyState::isCurved).isPresent();
  }

  /** Empty if the gain is the same everywhere. */
  Optional<SteadyCurve> curve(KeptRows rows, int column) {
    return steady
        .filter(SteadyState::isCurved)
        .map(
            state -> {
              double gain =
                  terms.stream()
                      .filter(term -> term.isIntegrating() == isIntegrating())
                      .mapToDouble(Term::gain)
                      .sum();
              Output end =
                  term -> new double[] {term.isIntegrating() == isIntegrating() ? term.gain() : 0};
              double relative =
                  transfer.variances(other -> other == input, end, new double[] {gain})[0]
                      / (gain * gain);
              return state.describe(
                  rows,
                  column,
                  (value, squaredError) ->
                      quantile * Math.sqrt(Math.max(squaredError, relative * value * value)));
            });
  }

  /** At evenly spaced frequencies up to half a cycle a row. */
  public List<Point> frequency(int count) {
    Complex[] values = new Complex[count];
    Arrays.setAll(
        values,
        at ->
            terms.stream()
                .map(term -> term.transfer((at + 1) / (2.0 * count)))
                .reduce(Complex.ZERO, Complex::add));
    double[] gains = Arrays.stream(values).mapToDouble(Complex::norm).toArray();
    // The gain moves with the part of an error that lies along the response itself.
    Output along =
        term ->
            IntStream.range(0, count)
                .mapToDouble(
                    at ->
                        term.transfer((at + 1) / (2.0 * count))
                                .multiply(values[at].conjugate())
                                .getReal()
                            / Math.max(gains[at], Double.MIN_NORMAL))
                .toArray();
    double[] reaches = reaches(along, gains);
    List<Point> points = new ArrayList<>();
    for (int at = 0; at < count; at++) {
      Optional<Estimate.Interval> band =
          Estimates.within(Math.abs(ratio) * gains[at], reaches[at])
              .interval()
              .map(whole -> new Estimate.Interval(Math.max(0, whole.lower()), whole.upper()));
      double phase =
          gains[at] > 0 ? Math.toDegrees(values[at].multiply(Math.signum(slope)).getArgument()) : 0;
      if (Double.isFinite(ratio * gains[at])) {
        points.add(
            new Point(
                (at + 1) / (2.0 * count), new Estimate(Math.abs(ratio) * gains[at], band), phase));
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
    double[] step =
        transfer.values(other -> other == input, term -> response(term, lags, true), lags + 1);
    Arrays.setAll(step, lag -> ratio * step[lag]);
    return step;
  }

  /** The gain, or an integrator's slope, with the band of a lag at which it has been reached. */
  public Estimate end(int settledLag) {
    boolean integrating = isIntegrating();
    int late = Math.max(settledLag, transfer.latestRise(input));
    int lag = Math.min(Limit.LAGS.maximum(), 2 * late + LEAST_LAGS);
    Output output = term -> new double[] {response(term, lag, !integrating)[lag]};
    double end =
        terms.stream()
            .filter(term -> term.isIntegrating() == integrating)
            .mapToDouble(Term::gain)
            .sum();
    return Estimates.within(ratio * end, reaches(output, new double[] {end})[0]);
  }

  /**
   * The last lag without an effect, as a rule with a fraction. For a mean of several fits it is
   * that of the likeliest, unless the others have begun by then.
   */
  public Optional<Double> deadTime(double[] step) {
    List<Term> own =
        transfer.curves().isEmpty() ? transfer.found().chosen().structure().terms(input) : terms;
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
