package org.plr.knime.core.model.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.plr.knime.core.Limit;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.ReducedModel;
import org.plr.knime.core.model.ResponseSummary;
import org.plr.knime.core.model.ResponseSummary.Kind;
import org.plr.knime.core.model.internal.plant.Path;

/** A step response, followed to its end, and the figures that are read off it. */
final class StepShape {
  private static final double BAND = 0.02;
  private static final double RISEN = 1 - Math.exp(-1);

  /** A response that ends below this share of its peak is measured against the peak. */
  private static final double SMALL_END = 0.2;

  private final String source;
  private final String target;
  private final Kind kind;

  /** What comes to rest: the step response, or for an integrator the impulse response. */
  private final double[] curve;

  private final double peak;
  private final int settled;
  private final Optional<Estimate> end;
  private final Optional<Double> knownDeadTime;

  /** Takes a way to get the gain or slope with its band, given the lag at which it has settled. */
  StepShape(
      String source,
      String target,
      Kind kind,
      double[] step,
      IntFunction<Estimate> end,
      Optional<Double> knownDeadTime) {
    this.source = source;
    this.target = target;
    this.kind = kind;
    this.knownDeadTime = knownDeadTime;
    curve = kind == Kind.INTEGRATING ? differences(step) : step;
    peak = Arrays.stream(curve).map(Math::abs).max().orElse(0);
    settled = lastOutside(curve, peak) + 1;
    this.end = comesToRest() ? Optional.of(end.apply(settled)) : Optional.empty();
  }

  static StepShape unknown(String source, String target) {
    return new StepShape(
        source,
        target,
        Kind.UNKNOWN,
        new double[1],
        lag -> new Estimate(0, Optional.empty()),
        Optional.empty());
  }

  static StepShape of(String source, String target, Optional<Path> path) {
    if (path.isEmpty()) {
      return unknown(source, target);
    }
    double[] step = path.get().wholeStep();
    boolean integrating = path.get().isIntegrating();
    Kind kind =
        step.length > Limit.LAGS.maximum() && !endsAtRest(integrating ? differences(step) : step)
            ? Kind.LASTING
            : integrating ? Kind.INTEGRATING : Kind.SETTLES;
    return new StepShape(source, target, kind, step, path.get()::end, path.get().deadTime(step));
  }

  static double[] differences(double[] step) {
    double[] impulse = new double[step.length];
    Arrays.setAll(impulse, lag -> step[lag] - (lag == 0 ? 0 : step[lag - 1]));
    return impulse;
  }

  /** Whether the last fifth of a curve is all but flat. */
  static boolean endsAtRest(double[] curve) {
    double peak = Arrays.stream(curve).map(Math::abs).max().orElse(0);
    double last = curve[curve.length - 1];
    return Arrays.stream(curve, curve.length - Math.min(curve.length / 5, 2_000) - 1, curve.length)
        .allMatch(value -> Math.abs(value - last) <= BAND / 4 * peak);
  }

  private static int lastOutside(double[] curve, double peak) {
    double last = curve[curve.length - 1];
    double size = Math.abs(last) < SMALL_END * peak ? peak : Math.abs(last);
    int lag = curve.length - 1;
    while (lag >= 0 && Math.abs(curve[lag] - last) <= BAND * size) {
      lag--;
    }
    return lag;
  }

  private boolean comesToRest() {
    return kind == Kind.SETTLES || kind == Kind.INTEGRATING;
  }

  /** Empty unless the response comes to rest. */
  Optional<ReducedModel> reduced() {
    if (!comesToRest() || !Double.isFinite(peak)) {
      return Optional.empty();
    }
    double[] exact = curve.clone();
    exact[exact.length - 1] = end.map(Estimate::value).orElse(0.0);
    int deadTime = peak > 0 ? (int) (double) knownDeadTime.orElseGet(this::apparentDeadTime) : 0;
    return Optional.of(
        Reduction.of(exact, deadTime).describe(source, target, kind == Kind.INTEGRATING));
  }

  /** The lags that a table or a plot needs; 0 if the response does not settle or may be nothing. */
  int lagsToShow() {
    boolean lost =
        end.flatMap(Estimate::interval)
            .map(
                band ->
                    band.lower() < 0 && band.upper() > 0 && band.upper() - band.lower() > 4 * peak)
            .orElse(false);
    return !comesToRest() || lost ? 0 : settled + settled / 4;
  }

  ResponseSummary summary() {
    OptionalDouble none = OptionalDouble.empty();
    double last = end.map(Estimate::value).orElse(0.0);
    boolean moves = peak > 0 && Double.isFinite(peak);
    boolean rises = moves && Math.abs(last) >= SMALL_END * peak;
    double deadTime = moves ? knownDeadTime.orElseGet(this::apparentDeadTime) : 0;
    return new ResponseSummary(
        source,
        target,
        kind,
        end.filter(any -> kind == Kind.SETTLES),
        end.filter(any -> kind == Kind.INTEGRATING),
        moves ? OptionalDouble.of(deadTime) : none,
        rises ? OptionalDouble.of(timeConstant(last, deadTime)) : none,
        moves && comesToRest() ? OptionalDouble.of(settled) : none,
        rises && kind == Kind.SETTLES ? OptionalDouble.of(overshoot(last)) : none,
        moves ? period(comesToRest() ? last : Arrays.stream(curve).average().orElse(0)) : none);
  }

  /** Follows the first clear move back to where it began. */
  private double apparentDeadTime() {
    double top =
        comesToRest() ? peak : Arrays.stream(curve).limit(64).map(Math::abs).max().orElse(0);
    int lag = 0;
    while (lag < curve.length - 1 && Math.abs(curve[lag]) <= BAND * top) {
      lag++;
    }
    double sign = Math.signum(curve[lag]);
    while (lag > 0
        && sign * curve[lag - 1] > BAND / 10 * top
        && sign * curve[lag - 1] < sign * curve[lag]) {
      lag--;
    }
    return Math.max(0, lag - 1);
  }

  private double timeConstant(double last, double deadTime) {
    int lag = 0;
    while (lag < curve.length - 1 && curve[lag] / last < RISEN) {
      lag++;
    }
    double before = lag == 0 ? 0 : curve[lag - 1] / last;
    double after = curve[lag] / last;
    // Between two rows the gap to the end shrinks by a steady factor; a jump takes no time.
    double part =
        after < 1 - 1e-9
            ? Math.log((1 - before) / (1 - RISEN)) / Math.log((1 - before) / (1 - after))
            : before > 0 ? (RISEN - before) / (after - before) : 0;
    return Math.max(0, lag - 1 + part - deadTime);
  }

  private double overshoot(double last) {
    double most = Arrays.stream(curve).map(value -> value / last).max().orElse(1);
    return most < 1.001 ? 0 : 100 * (most - 1);
  }

  /** Twice the mean time between crossings of the end, for as long as the swings are of note. */
  private OptionalDouble period(double level) {
    List<Double> crossings = new ArrayList<>();
    double swing = 0;
    int from = (int) apparentDeadTime() + 1;
    for (int lag = from; lag < curve.length; lag++) {
      double before = curve[lag - 1] - level;
      double after = curve[lag] - level;
      swing = Math.max(swing, Math.abs(before));
      if (before * after < 0) {
        if (swing < (crossings.size() < 2 ? BAND : BAND / 20) * peak) {
          break;
        }
        crossings.add(lag - 1 + before / (before - after));
        swing = 0;
      }
    }
    int halves = crossings.size() - 1;
    return halves < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(2 * (crossings.get(halves) - crossings.get(0)) / halves);
  }
}
