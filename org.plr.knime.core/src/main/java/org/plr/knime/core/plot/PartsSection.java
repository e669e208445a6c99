package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.plr.knime.core.model.Season;
import org.plr.knime.core.model.Split;

/** The section that shows what a series and its forecast are made of. */
final class PartsSection {
  private static final int MOST_COLUMNS = 4;
  private static final int MOST_PARTS = 12;
  private static final int POINTS = 1_500;

  /** More cycles would draw as a solid block, so only a few around the last row are shown. */
  private static final int MOST_CYCLES = 30;

  private static final int CYCLES_SHOWN = 3;

  private PartsSection() {}

  /** Empty unless the model has parts and a forecast. */
  static Optional<Json> of(ShownGroup group) {
    List<Split> splits =
        group.horizon == 0 ? List.of() : group.model.split(group.horizon, group.futureInputs);
    if (splits.isEmpty()) {
      return Optional.empty();
    }
    List<Json> charts = splits.stream().limit(MOST_COLUMNS).map(each -> json(group, each)).toList();
    String note =
        Text.sentences(
            group.times.note(group.model.rows() - splits.get(0).pastRows() + 1.0),
            Text.shown(charts.size(), splits.size(), "column"));
    return Optional.of(
        Json.section("parts")
            .with("time", group.times.json())
            .with("lastRow", group.model.rows())
            .with("note", note)
            .with("charts", charts));
  }

  private static Json json(ShownGroup group, Split split) {
    Iterator<Season> seasons =
        group.model.seasons().stream()
            .filter(each -> each.column().equals(split.column()))
            .iterator();
    int points = group.table.groups().size() > 1 ? POINTS / 4 : POINTS;
    List<Json> parts = new ArrayList<>();
    for (Split.Part part : split.parts().stream().limit(MOST_PARTS).toList()) {
      int size = part.values().size();
      double period =
          part.kind() == Split.Kind.SEASON && seasons.hasNext() ? seasons.next().rows() : size;
      boolean cropped = size > MOST_CYCLES * period;
      int reach = cropped ? (int) (CYCLES_SHOWN * period) : size;
      int from = Math.max(0, split.pastRows() - reach);
      boolean multiplies = !part.factors().isEmpty();
      List<Double> shown =
          (multiplies ? part.factors() : part.values())
              .subList(from, Math.min(size, split.pastRows() + reach));
      double firstRow = group.model.rows() - split.pastRows() + from + 1.0;
      parts.add(
          group
              .times
              .line(shown, firstRow, points)
              .with("name", name(group, split, part))
              .with("multiplies", multiplies)
              .with("cropped", cropped));
    }
    return new Json()
        .with("name", group.label(split.column()))
        .with("note", Text.shown(parts.size(), split.parts().size(), "part"))
        .with("parts", parts);
  }

  /** Calls a season by its place in the calendar, if it has one. */
  private static String name(ShownGroup group, Split split, Split.Part part) {
    String name = Text.name(part.name());
    if (part.kind() == Split.Kind.SEASON) {
      for (String season : group.table.seasonNames(group.name, split.column()).split(" and ", -1)) {
        if (season.endsWith(name.replace("Season of ", "(") + ")")) {
          return "Season of " + season;
        }
      }
    }
    return part.kind() == Split.Kind.INPUT ? "Effect of " + name : name;
  }
}
