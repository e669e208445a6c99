package org.plr.knime.core.plot;

import java.util.ArrayList;
import java.util.List;
import org.plr.knime.core.model.Estimate;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.plot.ResponseGrid.Panel;
import org.plr.knime.core.plot.ResponseGrid.Sheet;
import org.plr.knime.core.table.Snapshot;
import org.plr.knime.core.table.TableModel;

/** The sections that show a model's responses: as they are now, and as they were over time. */
final class ResponseSections {
  private static final int MOST_A_SIDE = 8;

  private static final int MOST_SNAPSHOT_LAGS = 200;
  private static final int MOST_FREQUENCIES_WITH_GROUPS = 96;

  private final ResponseGrid grid;
  private final int points;
  private final int frequencies;
  private final int snapshotLags;

  ResponseSections(TableModel model) {
    int groups = View.capacity(model);
    grid = grid(model.settings().model());
    int curves = Math.max(1, groups) * grid.size();
    points = Math.min(2_000, 16_000 / curves);
    frequencies = groups > 1 ? Math.min(points, MOST_FREQUENCIES_WITH_GROUPS) : points;
    snapshotLags = Math.min(MOST_SNAPSHOT_LAGS, 2_000 / curves);
  }

  /** The most groups whose responses a page can hold. */
  static int mostGroups(Settings settings) {
    return MOST_A_SIDE * MOST_A_SIDE / grid(settings).size();
  }

  private static ResponseGrid grid(Settings settings) {
    return new ResponseGrid(settings, MOST_A_SIDE, MOST_A_SIDE);
  }

  Json now(ShownGroup group, int lags, ResponsePlot.Kind first) {
    SeriesModel model = group.model;
    TimeAxis axis = group.lags;
    List<String> sentences = group.table.responseSentences(group.name);
    ResponseGrid named = grid.forGroup(group.table, group.name);
    List<Sheet> frequency = named.frequency(model, frequencies, axis);
    List<Json> sheets =
        List.of(
            json("Impulse", named.impulse(model, lags, points, axis)),
            json("Step", named.step(model, lags, points, axis)),
            json("Frequency", frequency.get(0)),
            json("Phase", frequency.get(1)));
    int firstSheet =
        switch (first) {
          case IMPULSE -> 0;
          case STEP -> 1;
          case FREQUENCY -> 2;
        };
    return Json.section("responses")
        .with("columns", grid.columns())
        .with("drivers", Math.min(grid.columns(), group.settings.inputs().size()))
        .with("unit", axis.unit())
        .with("sentences", sentences.stream().limit(MOST_A_SIDE).toList())
        .with("first", firstSheet)
        .with("sheets", sheets);
  }

  private static Json json(String tab, Sheet sheet) {
    List<Json> panels =
        sheet.panels().stream()
            .map(
                each -> each.curve().json().with("title", each.title()).with("floor", each.floor()))
            .toList();
    return new Json()
        .with("tab", tab)
        .with("title", sheet.title())
        .with("xLabel", sheet.xLabel())
        .with("yLabel", sheet.yLabel())
        .with("note", sheet.note())
        .with("panels", panels);
  }

  /** Takes at least one snapshot; a run keeps only a few dozen. */
  Json overTime(TableModel table, String group, List<Snapshot> snapshots) {
    ResponseGrid named = grid.forGroup(table, group);
    List<List<Panel>> moments =
        snapshots.stream().map(each -> named.panels(each.responses(), this::firstLags)).toList();
    List<Json> pairs = new ArrayList<>();
    for (int pair = 0; pair < grid.size(); pair++) {
      List<Json> curves = new ArrayList<>();
      for (List<Panel> moment : moments) {
        curves.add(new Json().withRounded("value", moment.get(pair).curve().value));
      }
      pairs.add(new Json().with("title", moments.get(0).get(pair).title()).with("curves", curves));
    }
    int lags =
        snapshots.get(0).responses().stream()
            .mapToInt(each -> each.lags().size() - 1)
            .max()
            .orElse(0);
    return Json.section("snapshots")
        .with("rows", snapshots.stream().map(Snapshot::row).toList())
        .with("times", snapshots.stream().map(ResponseSections::stamp).toList())
        .with("pairs", pairs)
        .with("note", Text.sentences(Text.shown(snapshotLags, lags, "lag"), grid.leftOut()));
  }

  private Curve firstLags(List<Estimate> lags) {
    int size = Math.min(lags.size(), snapshotLags + 1);
    return new Curve(lags.subList(0, size), lag -> lag, size);
  }

  private static String stamp(Snapshot snapshot) {
    return snapshot.time().map(time -> Text.name(time.toString())).orElse("");
  }
}
