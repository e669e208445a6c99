package org.plr.knime.core.model.internal.identification;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.internal.numerics.PiecewiseLinear;
import org.plr.knime.core.internal.numerics.PiecewiseLinear.Beyond;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Fitted;
import org.plr.knime.core.model.internal.identification.fit.Play;
import org.plr.knime.core.model.internal.identification.search.Identification;
import org.plr.knime.core.model.internal.screening.Screening;
import org.plr.knime.core.model.internal.signal.History;
import org.plr.knime.core.model.internal.signal.Scales;

/**
 * A column's {@link Curves} in the user's units, for a linear model that runs row by row between
 * them. A row allocates nothing. Not thread-safe.
 */
public final class RunningCurves {
  /**
   * Where the output curve is flatter than this share of its steepest, a value tells too little.
   */
  private static final double FLAT = 0.25;

  /**
   * The search is repeated as the rows double, and only its curves are kept, so it gets less work.
   */
  private static final double EFFORT = 0.1;

  private static final int MOST_KNOTS = 64;

  private final int inputs;

  /**
   * By input, and last for the output: the curve, and what turns the user's values into its own.
   */
  private final @Nullable PiecewiseLinear[] curves;

  private final double[] origins;
  private final double[] units;

  /** By input: the width of any play, and where the valve stands. */
  private final double[] widths;

  private final double[] positions;
  private double leastSlope;

  /**
   * Curves that have just been fitted.
   *
   * @param straightened by kept row, what a linear plant would have shown in place of the column
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Found(RunningCurves curves, double[] straightened) {}

  /** Without any curve. */
  public RunningCurves(int inputs) {
    this.inputs = inputs;
    curves = new PiecewiseLinear[inputs + 1];
    origins = new double[inputs + 1];
    units = new double[inputs + 1];
    widths = new double[inputs];
    positions = new double[inputs];
  }

  /** Identifies a column's plant. Empty unless it has curves, and no season. */
  public static Optional<Found> fit(Settings settings, History history, int column) {
    KeptRows rows = new KeptRows(settings, history, new Screening(settings, history));
    List<Integer> inputs = IntStream.range(0, rows.inputs()).filter(rows::canAct).boxed().toList();
    if (inputs.isEmpty() || !rows.hasMoved(column)) {
      return Optional.empty();
    }
    return Identification.curvesOnly(rows.experiment(column, EFFORT), inputs, settings)
        .map(model -> new Found(of(model, rows, column), straightened(model, rows, column)));
  }

  private static double[] straightened(Fitted model, KeptRows rows, int column) {
    Experiment experiment = model.straightened().experiment();
    double[] values = new double[experiment.length()];
    Arrays.setAll(
        values,
        row ->
            experiment.weights()[row] > 0
                ? rows.unscale(column, experiment.output()[row])
                : Double.NaN);
    return values;
  }

  private static RunningCurves of(Fitted model, KeptRows rows, int column) {
    RunningCurves found = new RunningCurves(rows.inputs());
    for (int input : model.structure().inputs()) {
      found.curves[input] = model.curves().at(input);
      found.origins[input] = rows.unscale(rows.signalOf(input), 0);
      found.units[input] = rows.unit(rows.signalOf(input));
      found.widths[input] = model.curves().play(input).width();
    }
    found.curves[found.inputs] = model.curves().curves().get(Curves.OUTPUT);
    double level =
        model.experiment().mean(Vectors.difference(model.experiment().output(), model.effect()));
    found.origins[found.inputs] = rows.unscale(column, level);
    found.units[found.inputs] = rows.unit(column);
    found.leastSlope =
        FLAT
            * Arrays.stream(model.curves().at(Curves.OUTPUT).slopes())
                .map(Math::abs)
                .max()
                .orElseThrow();
    return found;
  }

  /** Takes an input's next value, which must be finite, and returns what drives its response. */
  public double drive(int input, double value) {
    PiecewiseLinear curve = curves[input];
    if (curve == null) {
      return value;
    }
    positions[input] = Play.next(widths[input], positions[input], scaled(input, value));
    return curve.value(positions[input]);
  }

  /** The column, for a value of the linear model. */
  public double output(double inner) {
    PiecewiseLinear curve = curves[inputs];
    return curve == null
        ? inner
        : origins[inputs] + units[inputs] * curve.value(scaled(inputs, inner));
  }

  /**
   * The linear model's value behind one of the column, near a guess; NaN where the curve is flat.
   */
  public double inner(double value, double guess) {
    PiecewiseLinear curve = curves[inputs];
    if (curve == null) {
      return value;
    }
    double expected = scaled(inputs, guess);
    double inner = curve.inverse(scaled(inputs, value), expected);
    // Noise takes a value off a flat stretch, so it also counts where the value was expected.
    boolean flat =
        Math.min(Math.abs(curve.slope(inner)), Math.abs(curve.slope(expected))) < leastSlope;
    return flat ? Double.NaN : origins[inputs] + units[inputs] * inner;
  }

  private double scaled(int place, double value) {
    return Scales.clamp((value - origins[place]) / units[place], Scales.LARGEST);
  }

  /** Stores nothing while there is no curve. */
  public void exchange(StateExchange state) {
    if (state.isRestoring()
        ? !state.has("units")
        : Arrays.stream(curves).allMatch(Objects::isNull)) {
      return;
    }
    state.array("origins", origins);
    state.array("units", units);
    state.array("widths", widths);
    state.array("positions", positions);
    leastSlope = state.number("leastSlope", leastSlope);
    for (int place = 0; place <= inputs; place++) {
      PiecewiseLinear curve = curves[place];
      if (state.isRestoring() ? state.has("knots" + place) : curve != null) {
        double[] knots =
            state.list("knots" + place, curve == null ? new double[0] : curve.knots(), MOST_KNOTS);
        double[] slopes =
            curve == null ? new double[Math.max(0, knots.length - 1)] : curve.slopes();
        state.array("slopes" + place, slopes);
        try {
          curves[place] =
              PiecewiseLinear.identity(knots, Beyond.STRAIGHT).withSlopes(slopes).through(0, 0);
        } catch (IllegalArgumentException damaged) {
          throw state.refuse("knots" + place, "does not rise");
        }
      }
    }
  }
}
