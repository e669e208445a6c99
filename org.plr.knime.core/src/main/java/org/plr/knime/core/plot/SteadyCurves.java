package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.SteadyCurve;

/**
 * The inputs whose gain is not the same everywhere: as figures, a section and panels of an image.
 */
final class SteadyCurves {
  private static final int MOST = 6;

  private SteadyCurves() {}

  /** Those that bend. An input that only has play is told of in a warning. */
  static List<SteadyCurve> of(ShownGroup group) {
    return group.isDriven()
        ? group.model.curves().stream().filter(curve -> curve.segments().size() > 1).toList()
        : List.of();
  }

  static Optional<Json> section(ShownGroup group) {
    List<SteadyCurve> all = of(group);
    if (all.isEmpty()) {
      return Optional.empty();
    }
    List<Json> charts = new ArrayList<>();
    for (SteadyCurve curve : all.stream().limit(MOST).toList()) {
      charts.add(chart(group, curve, "Steady effect", SteadyCurve.Point::effect));
      charts.add(chart(group, curve, "Gain", SteadyCurve.Point::gain));
    }
    String note =
        Text.sentences(
            "The steady effect is where the series comes to rest, and the gain is its slope.",
            "The orange line marks the operating point, at which the responses hold.",
            Text.shading(group.settings),
            Text.shown(charts.size() / 2, all.size(), "curve"));
    return Optional.of(
        Json.section("curves")
            .with("title", "The gain depends on the driver's value")
            .with("sentences", List.of())
            .with("columns", 2)
            .with("charts", charts)
            .with("note", note));
  }

  static List<ResponseImage.Cell> cells(ShownGroup group) {
    List<ResponseImage.Cell> cells = new ArrayList<>();
    for (SteadyCurve curve : of(group).stream().limit(MOST).toList()) {
      ResponseGrid.Panel panel =
          new ResponseGrid.Panel(
              title(group, curve, "Steady effect"), line(curve, SteadyCurve.Point::effect), 0);
      cells.add(new ResponseImage.Cell(panel, group.label(curve.source()), "Steady effect"));
    }
    return cells;
  }

  /** Names the operating points, for an image, which has no sentences. */
  static String note(ShownGroup group) {
    List<String> points =
        of(group).stream()
            .map(curve -> group.label(curve.source()) + " = " + operatingPoint(curve))
            .distinct()
            .toList();
    return points.isEmpty() ? "" : "The responses hold near " + Text.names(points) + ".";
  }

  static String operatingPoint(SteadyCurve curve) {
    List<SteadyCurve.Point> points = curve.points();
    double range = points.get(points.size() - 1).value() - points.get(0).value();
    double size = Math.max(range, Math.abs(curve.operatingPoint()));
    return Text.number(curve.operatingPoint(), 2 + (int) Math.ceil(Math.log10(size / range)));
  }

  /** Such as "0 to 2", with the decimals that give the steeper end two digits. */
  static String gainRange(SteadyCurve curve) {
    DoubleSummaryStatistics gains =
        curve.segments().stream()
            .mapToDouble(segment -> segment.gain().value())
            .summaryStatistics();
    double unit =
        Math.pow(10, Math.floor(Math.log10(Math.max(gains.getMax(), -gains.getMin()))) - 1);
    return Text.number(unit * Math.rint(gains.getMin() / unit))
        + " to "
        + Text.number(unit * Math.rint(gains.getMax() / unit));
  }

  private static Json chart(
      ShownGroup group,
      SteadyCurve curve,
      String what,
      Function<SteadyCurve.Point, Estimate> part) {
    return line(curve, part)
        .json()
        .with("title", title(group, curve, what))
        .with("xLabel", group.label(curve.source()))
        .with("yLabel", what)
        .with("mark", curve.operatingPoint());
  }

  private static String title(ShownGroup group, SteadyCurve curve, String what) {
    return what + ", " + group.pair(curve.source(), curve.target());
  }

  private static Curve line(SteadyCurve curve, Function<SteadyCurve.Point, Estimate> part) {
    List<SteadyCurve.Point> points = curve.points();
    return new Curve(
        points.stream().map(part).toList(), index -> points.get(index).value(), points.size());
  }
}
