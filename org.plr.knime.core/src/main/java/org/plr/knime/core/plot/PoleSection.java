package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.plr.knime.core.basis.ChannelPoles;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.PoleDescription;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.model.Component;
import org.plr.knime.core.model.SeriesModel;

/** The section that shows poles in the unit circle, beside a table that explains them. */
final class PoleSection {
  private static final int MOST_POLES = 512;
  private static final int MOST_ROWS = 12;
  private static final int MOST_CYCLES = 3;
  private static final double LEAST_WEIGHT = 0.01;

  /** A kind of drive channel. The script picks its marker by its place in this list. */
  enum Channel {
    INNOVATIONS("Past surprises"),
    PAST("Past values"),
    INPUTS("Drivers");

    final String label;

    Channel(String label) {
      this.label = label;
    }

    Poles in(ChannelPoles basis) {
      return switch (this) {
        case INNOVATIONS -> basis.innovations();
        case PAST -> basis.past();
        case INPUTS -> basis.inputs();
      };
    }
  }

  private PoleSection() {}

  /** The poles that carry a model's predictions, and the components that hold them. */
  static Json of(SeriesModel model) {
    List<Component> all = model.components();
    List<Component> heavy = all.stream().filter(each -> each.weight() >= LEAST_WEIGHT).toList();
    List<String> columns = model.settings().columns();
    List<Component> listed = new ArrayList<>();
    for (String column : columns.stream().limit(MOST_ROWS).toList()) {
      heavy.stream()
          .filter(each -> each.column().equals(column))
          .limit(Math.max(1, MOST_ROWS / columns.size()))
          .forEach(listed::add);
    }
    List<List<String>> head =
        List.of(
            List.of("Column", ""),
            List.of("Component", "One of the filters whose weighted sum predicts the column"),
            List.of("Weight", "Its share in the present prediction"),
            List.of("Memory", "Roughly the number of past rows that it learns from"),
            List.of("Baseline", "The simple prediction that is taken out before the poles act"),
            List.of("Looks at", "The components table has the poles behind these words"));
    int first = columns.size() == 1 ? 1 : 0;
    List<List<String>> rows =
        listed.stream().map(each -> row(each).subList(first, head.size())).toList();
    String note = Text.shown(listed.size(), all.size(), "component");
    return circle(listed.stream().map(Component::poles).toList())
        .with("title", model.settings().poles().isAutomatic() ? "What the model chose" : "Model")
        .with("table", new Json().with("head", head.subList(first, head.size())).with("rows", rows))
        .with(
            "tableNote",
            Text.sentences(
                "Each row is predicted by a weighted sum of filters, the components. A filter's poles are its time scales: 0 stands for a single past row, and a pole near the circle for a long memory.",
                note.isEmpty() ? "" : note + " The others weigh less."));
  }

  /** The poles of a basis, each in words. */
  static Json of(ChannelPoles poles) {
    List<List<String>> head =
        List.of(
            List.of("Channel", "What drives the basis functions"),
            List.of("Pole", ""),
            List.of("Repeats", ""),
            List.of("In rows", "A function falls to 1/e over one time constant"));
    List<List<String>> rows = new ArrayList<>();
    for (Channel channel : Channel.values()) {
      repeats(channel, List.of(poles))
          .forEach(
              (pole, repeats) -> {
                if (pole.imaginary() >= 0) {
                  String words = PoleDescription.of(pole).toString();
                  rows.add(
                      List.of(
                          channel.label, name(pole).replace('+', '±'), Text.whole(repeats), words));
                }
              });
    }
    List<List<String>> shown = rows.subList(0, Math.min(rows.size(), MOST_ROWS));
    return circle(List.of(poles))
        .with("title", "Poles")
        .with("table", new Json().with("head", head).with("rows", shown))
        .with("tableNote", Text.shown(shown.size(), rows.size(), "distinct pole"));
  }

  /** A pole to four digits, or to as many more as tell it from 1. */
  static String name(Pole pole) {
    int digits = 4 + (int) Math.max(0, -Math.log10(1 - pole.squaredMagnitude()) - 2);
    String real = Text.number(Math.abs(pole.real()) < 1e-12 ? 0 : pole.real(), digits);
    String sign = pole.imaginary() > 0 ? " + " : " − ";
    return pole.isReal()
        ? real
        : real + sign + Text.number(Math.abs(pole.imaginary()), digits) + "i";
  }

  private static Json circle(List<ChannelPoles> bases) {
    List<Json> channels = new ArrayList<>();
    int shown = 0;
    int all = 0;
    for (Channel channel : Channel.values()) {
      List<Map.Entry<Pole, Integer>> distinct = List.copyOf(repeats(channel, bases).entrySet());
      List<Json> poles = new ArrayList<>();
      int count = Math.min(distinct.size(), MOST_POLES);
      for (int i = 0; i < count; i++) {
        Map.Entry<Pole, Integer> entry = distinct.get(i * distinct.size() / count);
        poles.add(json(entry.getKey(), entry.getValue()));
      }
      channels.add(new Json().with("label", channel.label).with("poles", poles));
      shown += count;
      all += distinct.size();
    }
    return Json.section("poles")
        .with("channels", channels)
        .with("note", Text.shown(shown, all, "distinct pole"));
  }

  private static Json json(Pole pole, int repeats) {
    return new Json()
        .with("real", pole.real())
        .with("imaginary", pole.imaginary())
        .with("name", name(pole))
        .with("words", PoleDescription.of(pole).toString())
        .with("repeats", repeats);
  }

  /** Each distinct pole of a channel, with the most times that any of the bases holds it. */
  private static Map<Pole, Integer> repeats(Channel channel, List<ChannelPoles> bases) {
    Map<Pole, Integer> most = new LinkedHashMap<>();
    for (ChannelPoles basis : bases) {
      Map<Pole, Integer> own = new LinkedHashMap<>();
      channel.in(basis).list().forEach(pole -> own.merge(pole, 1, Integer::sum));
      own.forEach((pole, repeats) -> most.merge(pole, repeats, Math::max));
    }
    return most;
  }

  /** Such as "the last 3 rows, fading over 2 to 20 rows". */
  private static String inWords(Poles poles) {
    List<String> parts = new ArrayList<>();
    long lags = poles.list().stream().filter(pole -> pole.squaredMagnitude() == 0).count();
    if (lags > 0) {
      parts.add(lags == 1 ? "the last row" : "the last " + Text.count(lags, "row"));
    }
    DoubleSummaryStatistics times =
        poles.list().stream()
            .filter(pole -> pole.isReal() && pole.real() != 0)
            .mapToDouble(pole -> Math.max(1, Math.rint(-1 / Math.log(Math.abs(pole.real())))))
            .summaryStatistics();
    if (times.getCount() > 0) {
      String least = times.getMin() < times.getMax() ? Text.number(times.getMin()) + " to " : "";
      parts.add("fading over " + least + Text.count((long) times.getMax(), "row"));
    }
    poles.list().stream()
        .filter(pole -> pole.imaginary() > 0)
        .map(pole -> Text.number(2 * Math.PI / Math.atan2(pole.imaginary(), pole.real()), 3))
        .distinct()
        .limit(MOST_CYCLES)
        .forEach(period -> parts.add("a cycle of " + period + " rows"));
    return String.join(", ", parts);
  }

  private static List<String> row(Component component) {
    List<String> poles = new ArrayList<>();
    for (Channel channel : Channel.values()) {
      Poles own = channel.in(component.poles());
      if (!own.isEmpty()) {
        poles.add(channel.label + ": " + inWords(own));
      }
    }
    double forgetting = component.forgetting();
    return List.of(
        Text.name(component.column()),
        component.name(),
        Text.percent(component.weight()),
        forgetting < 1 ? Text.count(Math.round(1 / (1 - forgetting)), "row") : "all rows",
        component.baseline().name().toLowerCase(Locale.ROOT).replace('_', ' '),
        poles.isEmpty() ? "none" : String.join("\n", poles));
  }
}
