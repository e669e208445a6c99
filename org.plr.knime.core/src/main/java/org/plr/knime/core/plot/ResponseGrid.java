package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.FrequencyResponse;
import org.plr.knime.core.model.Response;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableModel;

/** Which responses of a model are drawn, a row a target and a column a source, and their words. */
final class ResponseGrid {
  /** The model computes all pairs at once; this bounds the estimates that it holds to do so. */
  private static final int MOST_ESTIMATES = 400_000;

  /** A gain that varies by more than this factor is drawn on a logarithmic axis. */
  private static final double WIDE_GAIN = 20;

  /**
   * One response.
   *
   * @param floor the foot of a logarithmic axis, or 0 for a linear one
   */
  record Panel(String title, Curve curve, double floor) {}

  /** One kind of response for the whole grid, with its panels row by row. */
  record Sheet(String title, String xLabel, String yLabel, String note, List<Panel> panels) {}

  private final Settings settings;
  private final List<String> targets;
  private final List<String> sources;
  private final UnaryOperator<String> names;

  ResponseGrid(Settings settings, int mostRows, int mostColumns) {
    this(settings, mostRows, mostColumns, Text::name);
  }

  private ResponseGrid(
      Settings settings, int mostRows, int mostColumns, UnaryOperator<String> names) {
    this.settings = settings;
    this.names = names;
    targets = settings.columns().stream().limit(mostRows).toList();
    // Where there are inputs, the responses to them are what the user came for.
    sources =
        Stream.concat(settings.inputs().stream(), settings.columns().stream())
            .limit(mostColumns)
            .toList();
  }

  /** The same grid, with titles that call the columns as this group's table does. */
  ResponseGrid forGroup(TableModel table, String group) {
    return new ResponseGrid(settings, rows(), columns(), Text.columnNames(table, group));
  }

  /** The number of responses that a model has. */
  static int pairs(Settings settings) {
    return settings.columns().size() * (settings.columns().size() + settings.inputs().size());
  }

  /** Whether the panels all belong to one column, and so may fill several rows of an image. */
  boolean wraps() {
    return settings.columns().size() == 1;
  }

  int rows() {
    return targets.size();
  }

  int columns() {
    return sources.size();
  }

  int size() {
    return rows() * columns();
  }

  Sheet impulse(SeriesModel model, int lags, int points, TimeAxis axis) {
    return overLags("Impulse", model.impulseResponses(affordable(lags)), lags, points, axis);
  }

  Sheet step(SeriesModel model, int lags, int points, TimeAxis axis) {
    return overLags("Step", model.stepResponses(affordable(lags)), lags, points, axis);
  }

  /** The gain and then the phase. */
  List<Sheet> frequency(SeriesModel model, int points, TimeAxis axis) {
    int count = affordable(Math.min(points, TableModel.DEFAULT_FREQUENCIES));
    Map<List<String>, List<FrequencyResponse.Point>> byPair = new HashMap<>();
    for (FrequencyResponse response : model.frequencyResponses(count)) {
      byPair.put(List.of(response.source(), response.target()), response.points());
    }
    List<Panel> gains =
        panels(byPair, each -> curve(each, axis, FrequencyResponse.Point::gain)).stream()
            .map(panel -> new Panel(panel.title(), panel.curve(), floor(panel.curve().value)))
            .toList();
    List<Panel> phases =
        panels(byPair, each -> curve(each, axis, at -> new Estimate(at.phase(), Optional.empty())));
    String frequency = axis.frequencyLabel();
    return List.of(
        new Sheet("Frequency response", frequency, "Gain", note(gains, ""), gains),
        new Sheet("Phase response", frequency, "Phase (degrees)", note(phases, ""), phases));
  }

  /** The grid's panels of some responses over lags. */
  List<Panel> panels(List<Response> responses, Function<List<Estimate>, Curve> curve) {
    Map<List<String>, List<Estimate>> byPair = new HashMap<>();
    responses.forEach(each -> byPair.put(List.of(each.source(), each.target()), each.lags()));
    return panels(byPair, curve);
  }

  private <T> List<Panel> panels(
      Map<List<String>, List<T>> byPair, Function<List<T>, Curve> curve) {
    List<Panel> panels = new ArrayList<>();
    for (String target : targets) {
      for (String source : sources) {
        List<T> points = byPair.getOrDefault(List.of(source, target), Collections.emptyList());
        panels.add(new Panel(title(source, target), curve.apply(points), 0));
      }
    }
    return panels;
  }

  private String title(String source, String target) {
    String cause =
        settings.inputs().contains(source)
            ? names.apply(source)
            : settings.columns().size() == 1
                ? "a surprise"
                : "a surprise in " + names.apply(source);
    return cause + " → " + names.apply(target);
  }

  private Sheet overLags(
      String kind, List<Response> responses, int lags, int points, TimeAxis axis) {
    List<Panel> panels = panels(responses, each -> new Curve(each, axis::ofLag, points));
    String note = note(panels, Text.shown(affordable(lags), lags, "lag"));
    return new Sheet(kind + " response", axis.lagLabel(), "Response", note, panels);
  }

  private int affordable(int length) {
    return Math.min(length, MOST_ESTIMATES / pairs(settings));
  }

  private String note(List<Panel> panels, String lagsLeftOut) {
    boolean banded = panels.stream().anyMatch(panel -> panel.curve().hasBand());
    return Text.sentences(banded ? Text.shading(settings) : "", leftOut(), lagsLeftOut);
  }

  String leftOut() {
    return Text.shown(size(), pairs(settings), "response");
  }

  private static Curve curve(
      List<FrequencyResponse.Point> points,
      TimeAxis axis,
      Function<FrequencyResponse.Point, Estimate> part) {
    List<Estimate> estimates = points.stream().map(part).toList();
    return new Curve(
        estimates, index -> axis.ofFrequency(points.get(index).frequency()), points.size());
  }

  private static double floor(double[] gains) {
    DoubleSummaryStatistics range = Arrays.stream(gains).summaryStatistics();
    return range.getMax() > WIDE_GAIN * range.getMin()
        ? Math.max(range.getMin() / 3, range.getMax() * 1e-8)
        : 0;
  }
}
