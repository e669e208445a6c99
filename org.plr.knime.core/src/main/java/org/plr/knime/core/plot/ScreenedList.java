package org.plr.knime.core.plot;

import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.plr.knime.core.model.Screened;

/** The rows that a model's forecasts and responses set aside, and the level shifts in them. */
final class ScreenedList {
  private static final int MOST = 200;

  private ScreenedList() {}

  /** Takes the columns that have a chart, in their order. */
  static Json json(ShownGroup group, List<Screened> all, List<String> columns) {
    // Where there are too many, single outliers are the first to go.
    List<Json> shown =
        all.stream()
            .sorted(
                Comparator.comparing((Screened each) -> each.kind() == Screened.Kind.OUTLIER)
                    .thenComparingLong(each -> -each.firstRow()))
            .limit(MOST)
            .sorted(Comparator.comparingLong(Screened::firstRow))
            .map(each -> json(group, each, columns))
            .toList();
    String note =
        Text.sentences(
            "These were found in hindsight. Forecasts and responses learn nothing from rows that"
                + " are set aside, and forecasts start from the level after a shift.",
            shown.size() < all.size()
                ? "The list has " + MOST + " of " + Text.whole(all.size()) + "."
                : "");
    return new Json().with("list", shown).with("title", title(all)).with("note", note);
  }

  private static String title(List<Screened> all) {
    long shifts = all.stream().filter(ScreenedList::isShift).count();
    long rows =
        all.stream()
            .filter(each -> !isShift(each))
            .flatMapToLong(each -> LongStream.rangeClosed(each.firstRow(), each.lastRow()))
            .distinct()
            .count();
    return (rows > 0 ? Text.count(rows, "row") + " set aside" : "")
        + (rows > 0 && shifts > 0 ? ", and " : "")
        + (shifts > 0 ? Text.count(shifts, "level shift") + " found" : "");
  }

  /** Whether its values are no measurements, and would flatten the real ones in a chart. */
  static boolean isUnreal(Screened screened) {
    return screened.kind() == Screened.Kind.CODE || screened.kind() == Screened.Kind.OUTAGE;
  }

  private static boolean isShift(Screened screened) {
    return screened.kind() == Screened.Kind.LEVEL_SHIFT;
  }

  private static Json json(ShownGroup group, Screened screened, List<String> columns) {
    return new Json()
        .with("column", columns.indexOf(screened.signal()))
        .with("name", group.label(screened.signal()))
        .with("when", group.times.name(screened.firstRow()))
        .with("start", screened.firstRow())
        .with("end", screened.lastRow())
        .with("reason", reason(screened))
        .with("shift", isShift(screened))
        .with("unreal", isUnreal(screened));
  }

  private static String reason(Screened screened) {
    String size = Text.number(screened.size());
    return switch (screened.kind()) {
      case CODE -> size + " stands for a missing value";
      case OUTAGE -> "an outage, with values such as " + size;
      case FROZEN -> "frozen at " + size;
      case OUTLIER -> "an outlier of " + size;
      case LEVEL_SHIFT ->
          "the level "
              + (screened.size() > 0 ? "rose" : "fell")
              + " by "
              + Text.number(Math.abs(screened.size()), 3);
    };
  }
}
