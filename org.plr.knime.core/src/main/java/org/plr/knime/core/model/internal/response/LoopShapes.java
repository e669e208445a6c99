package org.plr.knime.core.model.internal.response;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.Response;
import org.plr.knime.core.model.ResponseSummary.Kind;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.bank.ClosedLoop;
import org.plr.knime.core.model.internal.bank.Fit;
import org.plr.knime.core.model.internal.signal.Estimates;
import org.plr.knime.core.model.internal.signal.Signals;

/** Follows the step responses of a one-step predictor until they come to rest. */
final class LoopShapes {
  private static final int FIRST_LAGS = 64;
  private static final int MOST_LAGS = 16_384;

  /** Bands cost the square of their length, so a later end gets that of this lag. */
  private static final int MOST_BAND_LAGS = 2_048;

  private final Fit fit;
  private final Settings settings;
  private final int sources;
  private final Map<List<Object>, List<Response>> banded = new HashMap<>();

  private LoopShapes(Fit fit, Settings settings, int sources) {
    this.fit = fit;
    this.settings = settings;
    this.sources = sources;
  }

  /** For some of the sources, and each target. No response is followed for far beyond the rows. */
  static List<StepShape> of(Fit fit, Settings settings, int from, int to, long rows) {
    LoopShapes shapes = new LoopShapes(fit, settings, to);
    List<StepShape> all = new ArrayList<>();
    for (int source = from; source < to; source++) {
      all.addAll(shapes.of(source, source < fit.columns() ? rows / 2 : 8 * rows));
    }
    return all;
  }

  private List<StepShape> of(int source, long enough) {
    int length = FIRST_LAGS;
    double[][] steps = ClosedLoop.respond(fit.model(), source, ClosedLoop.STEP, length);
    while (length < Math.min(enough, MOST_LAGS)
        && !Arrays.stream(steps).allMatch(LoopShapes::hasSettled)) {
      length *= 4;
      steps = ClosedLoop.respond(fit.model(), source, ClosedLoop.STEP, length);
    }
    List<StepShape> shapes = new ArrayList<>();
    for (int target = 0; target < steps.length; target++) {
      shapes.add(shape(source, target, steps[target]));
    }
    return shapes;
  }

  private static boolean hasSettled(double[] step) {
    return StepShape.endsAtRest(step) && Arrays.stream(step).anyMatch(value -> value != 0);
  }

  private StepShape shape(int source, int target, double[] scaled) {
    String from = Signals.name(settings, source);
    String to = Signals.name(settings, target);
    double ratio = fit.scales().ratio(target, source);
    double[] step = new double[fit.delay(source) + scaled.length];
    for (int lag = 0; lag < scaled.length; lag++) {
      step[fit.delay(source) + lag] = ratio * scaled[lag];
    }
    if (!fit.model().knows(source)) {
      return StepShape.unknown(from, to);
    }
    double[] impulse = StepShape.differences(scaled);
    double last = impulse[impulse.length - 1];
    boolean steady =
        Math.abs(last - impulse[impulse.length / 2]) < 0.05 * Math.abs(last)
            && StepShape.endsAtRest(impulse);
    Kind kind =
        !Double.isFinite(step[step.length - 1])
            ? Kind.LASTING
            : StepShape.endsAtRest(scaled)
                ? Kind.SETTLES
                : steady ? Kind.INTEGRATING : Kind.LASTING;
    double end = kind == Kind.SETTLES ? step[step.length - 1] : ratio * last;
    return new StepShape(
        from, to, kind, step, lag -> end(source, target, kind, end, lag), Optional.empty());
  }

  private Estimate end(int source, int target, Kind kind, double value, int settled) {
    int lags = Math.min(MOST_BAND_LAGS, 4 * Integer.highestOneBit(settled + 2));
    List<Estimate> response =
        banded
            .computeIfAbsent(
                List.of(kind, lags),
                any ->
                    TimeResponses.of(
                        fit,
                        kind == Kind.SETTLES ? ClosedLoop.STEP : ClosedLoop.PULSE,
                        lags,
                        sources))
            .get(source * fit.columns() + target)
            .lags();
    Optional<Estimate.Interval> band =
        settled <= lags && response.size() > lags
            ? response.get(lags).interval()
            : Optional.empty();
    return Estimates.within(
        value, band.map(ends -> ends.upper() / 2 - ends.lower() / 2).orElse(Double.NaN));
  }
}
