package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.PiecewiseLinear;
import org.plr.knime.core.internal.numerics.Vectors;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.model.internal.identification.KeptRows;
import org.plr.knime.core.model.internal.identification.fit.CurvedFit;
import org.plr.knime.core.model.internal.identification.fit.CurvedModel;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Term;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty.Output;
import org.plr.knime.core.model.internal.signal.Estimates;

/** Where a curved plant comes to rest as one input is moved, with the others at their means. */
final class SteadyState {
  private static final int POINTS = 51;

  /** A step response means little where the gain is below this share of the largest. */
  private static final double FLAT = 0.1;

  private final CurvedFit plant;
  private final int input;
  private final double[] means;

  /** The ends of the range that the rows cover, and between them where the gain changes. */
  private final double[] edges;

  private final double operatingPoint;

  SteadyState(CurvedFit plant, int input) {
    this.plant = plant;
    this.input = input;
    Experiment experiment = plant.model().experiment();
    means =
        plant.model().structure().inputs().stream()
            .mapToDouble(each -> experiment.mean(experiment.input(each)))
            .toArray();
    double[] values = experiment.counted(experiment.input(input));
    edges = edges(Arrays.stream(values).summaryStatistics());
    operatingPoint = operatingPoint(values);
  }

  private double[] edges(DoubleSummaryStatistics range) {
    CurvedModel model = plant.model();
    double[] bends = withInnerKnots(model.curves().at(input), range);
    if (!model.curves().curves().containsKey(Curves.OUTPUT)) {
      return bends;
    }
    // An input that never stays at its extremes does not take the output curve there.
    DoubleSummaryStatistics seen =
        Arrays.stream(model.experiment().counted(model.inner())).summaryStatistics();
    double margin = 0.05 * (seen.getMax() - seen.getMin());
    seen.accept(seen.getMin() - margin);
    seen.accept(seen.getMax() + margin);
    DoubleStream.Builder all = DoubleStream.builder();
    for (int j = 0; j < bends.length; j++) {
      double to = inner(model, bends[j]);
      if (to >= seen.getMin() && to <= seen.getMax()) {
        all.add(bends[j]);
      }
      for (double knot :
          j == 0 ? new double[0] : withInnerKnots(model.curves().at(Curves.OUTPUT), seen)) {
        double from = inner(model, bends[j - 1]);
        if ((knot - from) * (knot - to) < 0) {
          all.add(bends[j - 1] + (knot - from) / (to - from) * (bends[j] - bends[j - 1]));
        }
      }
    }
    double[] found = all.build().sorted().distinct().toArray();
    return found.length < 2 ? bends : thinned(found);
  }

  /** Knots of the two curves that nearly coincide would leave a sliver with a gain of its own. */
  private static double[] thinned(double[] edges) {
    double last = edges[edges.length - 1];
    double gap = Curves.LEAST_GAP / 2 * (last - edges[0]);
    double[] kept = edges.clone();
    int count = 1;
    for (double edge : edges) {
      if (edge == last || (edge - kept[count - 1] > gap && last - edge > gap)) {
        kept[count++] = edge;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private static double[] withInnerKnots(PiecewiseLinear curve, DoubleSummaryStatistics range) {
    DoubleStream inner =
        Arrays.stream(curve.knots(), 1, curve.segments())
            .filter(knot -> knot > range.getMin() && knot < range.getMax());
    return DoubleStream.concat(inner, DoubleStream.of(range.getMin(), range.getMax()))
        .sorted()
        .toArray();
  }

  /** The middle of the values in the segment that holds most rows, unless that is flat. */
  private double operatingPoint(double[] values) {
    double[] steepness = new double[edges.length - 1];
    Arrays.setAll(steepness, j -> Math.abs(slope(plant.model(), (edges[j] + edges[j + 1]) / 2)));
    double least = FLAT * Arrays.stream(steepness).max().orElseThrow();
    double point = (edges[0] + edges[1]) / 2;
    long most = -1;
    for (int j = 0; j < steepness.length; j++) {
      double from = edges[j];
      double to = edges[j + 1];
      DoubleSummaryStatistics within =
          Arrays.stream(values).filter(value -> value >= from && value <= to).summaryStatistics();
      if (steepness[j] >= least && within.getCount() > most) {
        most = within.getCount();
        point =
            within.getMax() > within.getMin()
                ? (within.getMin() + within.getMax()) / 2
                : (from + to) / 2;
      }
    }
    return point;
  }

  private double inner(CurvedModel model, double value) {
    List<Integer> inputs = model.structure().inputs();
    double sum = model.starts().meanLevel();
    for (int j = 0; j < means.length; j++) {
      int each = inputs.get(j);
      sum += model.gain(each) * model.curves().at(each).value(each == input ? value : means[j]);
    }
    return sum;
  }

  private double rest(CurvedModel model, double value) {
    return model.curves().at(Curves.OUTPUT).value(inner(model, value));
  }

  private double chord(CurvedModel model, double from, double to) {
    return (rest(model, to) - rest(model, from)) / (to - from);
  }

  private double slope(CurvedModel model, double value) {
    return model.curves().at(input).slope(value)
        * model.curves().at(Curves.OUTPUT).slope(inner(model, value));
  }

  /** What the curves multiply the linear response by at the operating point. */
  double slope() {
    return slope(plant.model(), operatingPoint);
  }

  /**
   * The mean square error of an output of the input's terms, which includes that {@link #slope}.
   */
  double[] squaredErrors(Output output, double[] values) {
    return plant.squaredErrors(
        model -> {
          double[] sum = new double[values.length];
          for (Term term : model.structure().terms(input)) {
            Vectors.add(sum, slope(model, operatingPoint), output.values(term));
          }
          return sum;
        },
        values);
  }

  /** Whether the input passes through any curve or play. */
  boolean isCurved() {
    return edges.length > 2 || plant.model().curves().plays().containsKey(input);
  }

  /** In the user's units. */
  SteadyCurve describe(KeptRows rows, int column, Band band) {
    int signal = rows.signalOf(input);
    double unit = rows.unit(column);
    double ratio = unit / rows.unit(signal);
    double spacing = (edges[edges.length - 1] - edges[0]) / (POINTS - 1);
    IntToDoubleFunction at = j -> edges[0] + j * spacing;
    // A finer model gives these bands, since the curve need not be straight between the knots.
    CurvedFit finer = plant.with(plant.model().curves().halved()).descended(1);
    List<Estimate> effects =
        estimates(
            finer,
            POINTS,
            (model, j) -> rest(model, at.applyAsDouble(j)) - rest(model, operatingPoint),
            band,
            unit);
    List<Estimate> gains =
        estimates(
            finer,
            POINTS,
            (model, j) ->
                chord(model, at.applyAsDouble(j) - spacing / 2, at.applyAsDouble(j) + spacing / 2),
            band,
            ratio);
    List<Estimate> meanGains =
        estimates(
            plant,
            edges.length - 1,
            (model, j) ->
                chord(model, (3 * edges[j] + edges[j + 1]) / 4, (edges[j] + 3 * edges[j + 1]) / 4),
            band,
            ratio);
    double play = plant.model().curves().play(input).width();
    return new SteadyCurve(
        rows.name(signal),
        rows.name(column),
        rows.unscale(signal, operatingPoint),
        IntStream.range(0, POINTS)
            .mapToObj(
                j ->
                    new SteadyCurve.Point(
                        rows.unscale(signal, at.applyAsDouble(j)), effects.get(j), gains.get(j)))
            .toList(),
        IntStream.range(0, meanGains.size())
            .mapToObj(
                j ->
                    new SteadyCurve.Segment(
                        rows.unscale(signal, edges[j]),
                        rows.unscale(signal, edges[j + 1]),
                        meanGains.get(j)))
            .toList(),
        play > 0 ? OptionalDouble.of(play * rows.unit(signal)) : OptionalDouble.empty());
  }

  /** Half the width of a band, for a value and its mean square error under the fit. */
  @FunctionalInterface
  interface Band {
    double reach(double value, double squaredError);
  }

  private List<Estimate> estimates(
      CurvedFit fit,
      int count,
      ToDoubleBiFunction<CurvedModel, Integer> figure,
      Band band,
      double unit) {
    Function<CurvedModel, double[]> all =
        model ->
            IntStream.range(0, count).mapToDouble(j -> figure.applyAsDouble(model, j)).toArray();
    double[] values = all.apply(plant.model());
    double[] squares = fit.squaredErrors(all, values);
    return IntStream.range(0, count)
        .mapToObj(j -> Estimates.within(unit * values[j], unit * band.reach(values[j], squares[j])))
        .toList();
  }
}
