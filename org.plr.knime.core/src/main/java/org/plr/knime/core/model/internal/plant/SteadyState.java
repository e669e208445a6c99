package org.plr.knime.core.model.internal.plant;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.plr.knime.core.internal.numerics.PiecewiseLinear;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.SteadyCurve;
import org.plr.knime.core.model.internal.identification.KeptRows;
import org.plr.knime.core.model.internal.identification.fit.Curves;
import org.plr.knime.core.model.internal.identification.fit.Experiment;
import org.plr.knime.core.model.internal.identification.fit.Structure;
import org.plr.knime.core.model.internal.identification.fit.Uncertainty.Output;

/** Where a curved plant comes to rest as one input is moved, with the others at their means. */
final class SteadyState {
  private static final int POINTS = 51;

  /** A step response means little where the gain is below this share of the largest. */
  private static final double FLAT = 0.1;

  private final Transfer transfer;
  private final Structure plant;
  private final int input;
  private final Map<Integer, Double> means = new TreeMap<>();
  private final double runLevel;

  /** The ends of the range that the rows cover, and between them where the gain changes. */
  private final double[] edges;

  private double operatingPoint;

  /** Half the way from the operating point to the nearest edge. */
  private double reach;

  /** Takes what enters any output curve, by row. */
  SteadyState(Transfer transfer, int input, double[] inner) {
    this.transfer = transfer;
    this.input = input;
    plant = transfer.structure();
    runLevel = transfer.runLevel();
    Experiment experiment = transfer.experiment();
    plant.inputs().forEach(each -> means.put(each, experiment.mean(experiment.input(each))));
    double[] values = experiment.counted(experiment.input(input));
    edges =
        edges(
            Arrays.stream(values).summaryStatistics(),
            Arrays.stream(experiment.counted(inner)).summaryStatistics());
    findOperatingPoint(values);
  }

  private double[] edges(DoubleSummaryStatistics range, DoubleSummaryStatistics seen) {
    double[] bends = withInnerKnots(plant.curves().at(input), range);
    if (!plant.curves().bendsOutput()) {
      return bends;
    }
    // An input that never stays at its extremes does not take the output curve there.

    double margin = 0.05 * (seen.getMax() - seen.getMin());
    seen.accept(seen.getMin() - margin);
    seen.accept(seen.getMax() + margin);
    DoubleStream.Builder all = DoubleStream.builder();
    for (int j = 0; j < bends.length; j++) {
      double to = inner(plant, bends[j]);
      if (to >= seen.getMin() && to <= seen.getMax()) {
        all.add(bends[j]);
      }
      for (double knot :
          j == 0 ? new double[0] : withInnerKnots(plant.curves().at(Curves.OUTPUT), seen)) {
        double from = inner(plant, bends[j - 1]);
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
  private void findOperatingPoint(double[] values) {
    double[] steepness = new double[edges.length - 1];
    Arrays.setAll(steepness, j -> Math.abs(slopeAt(plant, (edges[j] + edges[j + 1]) / 2)));
    double least = FLAT * Arrays.stream(steepness).max().orElseThrow();

    long most = -1;
    for (int j = 0; j < steepness.length; j++) {
      double from = edges[j];
      double to = edges[j + 1];
      DoubleSummaryStatistics within =
          Arrays.stream(values).filter(value -> value >= from && value <= to).summaryStatistics();
      if (steepness[j] >= least && within.getCount() > most) {
        most = within.getCount();

        operatingPoint =
            within.getMax() > within.getMin()
                ? (within.getMin() + within.getMax()) / 2
                : (from + to) / 2;
        reach = Math.min(operatingPoint - from, to - operatingPoint) / 2;
      }
    }
  }

  private double inner(Structure model, double value) {
    double sum = runLevel;
    for (Map.Entry<Integer, Double> mean : means.entrySet()) {
      int each = mean.getKey();
      sum +=
          model.gain(each) * model.curves().at(each).value(each == input ? value : mean.getValue());
    }
    return sum;
  }

  private double rest(Structure model, double value) {
    return model.curves().at(Curves.OUTPUT).value(inner(model, value));
  }

  private double chord(Structure model, double from, double to) {
    return (rest(model, to) - rest(model, from)) / (to - from);
  }

  private double slopeAt(Structure model, double value) {
    return model.curves().at(input).slope(value)
        * model.curves().at(Curves.OUTPUT).slope(inner(model, value));
  }

  /** What a model's curves multiply its linear response by, around the operating point. */
  double slope(Structure model) {
    return (slopeAt(model, operatingPoint - reach) + slopeAt(model, operatingPoint + reach)) / 2;
  }

  /** Whether the input passes through any curve or play. */
  boolean isCurved() {
    return edges.length > 2 || plant.curves().plays().containsKey(input);
  }

  /** In the user's units. */
  SteadyCurve describe(KeptRows rows, int column, double quantile) {
    int signal = rows.signalOf(input);
    double unit = rows.unit(column);
    double ratio = unit / rows.unit(signal);
    double spacing = (edges[edges.length - 1] - edges[0]) / (POINTS - 1);
    IntToDoubleFunction at = j -> edges[0] + j * spacing;

    List<Estimate> effects =
        estimates(
            POINTS,
            (model, j) -> rest(model, at.applyAsDouble(j)) - rest(model, operatingPoint),
            quantile,
            unit);
    List<Estimate> gains =
        estimates(
            POINTS,
            (model, j) ->
                chord(model, at.applyAsDouble(j) - spacing / 2, at.applyAsDouble(j) + spacing / 2),
            quantile,
            ratio);
    List<Estimate> meanGains =
        estimates(
            edges.length - 1,
            (model, j) ->
                chord(model, (3 * edges[j] + edges[j + 1]) / 4, (edges[j] + 3 * edges[j + 1]) / 4),
            quantile,
            ratio);
    double play = plant.curves().play(input).width();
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

  private List<Estimate> estimates(
      int count, ToDoubleBiFunction<Structure, Integer> figure, double quantile, double unit) {
    Output all =
        model ->
            IntStream.range(0, count).mapToDouble(j -> figure.applyAsDouble(model, j)).toArray();
    return transfer.estimates(all, all.values(plant), unit, quantile);
  }
}
