package org.plr.knime.core.plot;

import java.util.List;
import java.util.function.BiFunction;
import org.plr.knime.core.model.SeriesModel;
import org.plr.knime.core.model.Settings;
import org.plr.knime.core.table.TableModel;

/** A page about a model, with the same sections for as many of its groups as a page can hold. */
final class GroupedPage {
  private static final int MOST_SERIES = 24;

  private final TableModel model;
  private final Settings settings;
  private final List<String> groups;

  /** Shows the first of these groups. */
  GroupedPage(TableModel model, List<String> candidates) {
    this.model = model;
    settings = model.settings().model();
    int charts = Math.min(settings.columns().size(), SeriesSection.MOST_COLUMNS);
    int most = Math.min(MOST_SERIES / charts, ResponseSections.mostGroups(settings));
    groups = candidates.stream().limit(most).toList();
  }

  ResponseSections responseSections() {
    return new ResponseSections(settings, groups.size());
  }

  String html(
      String subject, List<String> warnings, BiFunction<String, SeriesModel, List<Json>> sections) {
    String inputs =
        settings.inputs().isEmpty() ? "" : ", driven by " + Text.names(settings.inputs());
    String basis = settings.poles().isAutomatic() ? "automatic model" : "given poles";
    Page page =
        new Page(Text.names(model.settings().modelledColumns()) + inputs, subject + " · " + basis)
            .warnings(warnings);
    String leftOut = Text.shown(groups.size(), model.groups().size(), "group");
    model
        .settings()
        .group()
        .ifPresent(
            name ->
                page.chooser(
                    Text.name(name),
                    leftOut.isEmpty() ? "" : leftOut + " The tables hold all of them."));
    for (String group : groups) {
      page.add(Text.group(group), sections.apply(group, model.series(group)));
    }
    return page.html();
  }
}
