package org.plr.knime.core.plot;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.plr.knime.core.model.DriverEffect;
import org.plr.knime.core.model.Estimate;

/** What the forecast takes drivers and holidays to do: as figures, sentences and curves. */
final class DriverEffects {
  private static final int MOST = 12;

  /** A curve that turns back by less than this share of its height counts as going one way. */
  private static final double SLIGHT_TURN = 0.1;

  private DriverEffects() {}

  static Optional<Json> section(ShownGroup group) {
    List<DriverEffect> all = group.effects();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    List<DriverEffect> shown = all.stream().limit(MOST).toList();
    List<Json> charts =
        shown.stream().filter(DriverEffects::hasCurve).map(each -> chart(group, each)).toList();
    Stream<String> sentences =
        group.isToldByEffects()
            ? group.table.driverSentences(group.name).stream()
            : shown.stream().map(DriverEffect::sentence);
    String note =
        Text.sentences(
            charts.isEmpty()
                ? ""
                : "A curve shows the change from the driver's median. "
                    + Text.shading(group.settings),
            Text.shown(shown.size(), all.size(), "effect"));
    return Optional.of(
        Json.section("curves")
            .with("title", group.isDriven() ? "Effect of the drivers" : "Effect of the holidays")
            .with("sentences", sentences.limit(MOST).toList())
            .with("charts", charts)
            .with("note", note));
  }

  /** The curves as panels of an image. */
  static List<ResponseImage.Cell> cells(ShownGroup group) {
    return group.effects().stream()
        .filter(DriverEffects::hasCurve)
        .limit(MOST)
        .map(
            each ->
                new ResponseImage.Cell(
                    new ResponseGrid.Panel(
                        "Effect, " + group.pair(each.source(), each.target()), line(each), 0),
                    group.label(each.source()),
                    each.multiplies() ? "Effect (%)" : "Effect"))
        .toList();
  }

  /** A switch has only two points. */
  private static boolean hasCurve(DriverEffect effect) {
    return effect.curve().size() > 2;
  }

  private static Curve line(DriverEffect effect) {
    List<DriverEffect.Point> points = effect.curve();
    List<Estimate> values =
        points.stream().map(point -> inShownUnit(effect, point.effect())).toList();
    return new Curve(values, index -> points.get(index).value(), points.size());
  }

  private static Json chart(ShownGroup group, DriverEffect effect) {
    return line(effect)
        .json()
        .with("title", group.pair(effect.source(), effect.target()))
        .with("xLabel", group.label(effect.source()))
        .with("yLabel", "Effect")
        .with("percent", effect.multiplies());
  }

  private static Estimate inShownUnit(DriverEffect effect, Estimate size) {
    double unit = effect.multiplies() ? 100 : 1;
    return new Estimate(
        unit * size.value(),
        size.interval()
            .map(ends -> new Estimate.Interval(unit * ends.lower(), unit * ends.upper())));
  }

  /** Empty for a driver that never moved, and where one figure would mislead. */
  static Optional<Highlight> highlight(ShownGroup group, DriverEffect effect) {
    List<DriverEffect.Point> points = effect.curve();
    // A switch may close a shop, or act on other days. Its sentence then has further clauses.
    boolean qualified =
        points.size() == 2 && effect.sentence().replaceAll("\"[^\"]*\"", "").matches(".*[.,] .*");
    if (points.isEmpty() || qualified) {
      return Optional.empty();
    }
    String label =
        "Effect of " + group.label(effect.source()) + Highlights.in(group, " on ", effect.target());
    if (points.stream().noneMatch(point -> Highlights.isClear(point.effect()))) {
      return Optional.of(Highlights.plain(label, "None found", ""));
    }
    DriverEffect.Point first = points.get(0);
    DriverEffect.Point last = points.get(points.size() - 1);
    Comparator<DriverEffect.Point> bySize = Comparator.comparingDouble(DriverEffects::size);
    DriverEffect.Point lowest = Collections.min(points, bySize);
    DriverEffect.Point highest = Collections.max(points, bySize);
    double dip = Math.min(size(first), size(last)) - size(lowest);
    double hump = size(highest) - Math.max(size(first), size(last));
    if (Math.max(dip, hump) > SLIGHT_TURN * (size(highest) - size(lowest))) {
      String turn =
          dip > hump
              ? "lowest near " + Text.number(lowest.value(), 3)
              : "highest near " + Text.number(highest.value(), 3);
      return Optional.of(Highlights.plain(label, "A curve", turn));
    }
    double change =
        effect.multiplies()
            ? 100 * ((1 + size(last)) / (1 + size(first)) - 1)
            : size(last) - size(first);
    String unit = effect.multiplies() ? "%" : "";
    String detail =
        points.size() == 2 && first.value() == 0 && last.value() == 1
            ? Text.range(inShownUnit(effect, last.effect()))
                .map(range -> group.interval() + " " + range + unit)
                .orElse("")
            : "as it goes from "
                + Text.number(first.value(), 3)
                + " to "
                + Text.number(last.value(), 3);
    return Optional.of(Highlights.plain(label, Text.signed(change) + unit, detail));
  }

  private static double size(DriverEffect.Point point) {
    return point.effect().value();
  }
}
