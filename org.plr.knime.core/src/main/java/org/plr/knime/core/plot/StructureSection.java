package org.plr.knime.core.plot;

import java.util.List;
import java.util.Optional;
import org.plr.knime.core.model.ComparedStructure;

/** The folded table of the structures that were compared for the responses to the inputs. */
final class StructureSection {
  private static final int MOST_ROWS = 120;

  /** Comparing structures takes as long again as the fit, for each group that a page holds. */
  private static final int MOST_GROUPS = 8;

  private static final List<List<String>> HEAD =
      List.of(
          List.of("Response", ""),
          List.of("Order", "The number of time constants"),
          List.of("Zeros", "Terms that let a response overshoot, or start the wrong way"),
          List.of("Dead time", ""),
          List.of("Fit", "On the rows that it was fitted to"),
          List.of("Held-out fit", "On each eighth of the rows, after a fit to the others"));

  private StructureSection() {}

  /** Empty without inputs, with given poles, and for a table of many groups. */
  static Optional<Json> of(ShownGroup group) {
    List<ComparedStructure> all =
        group.isDriven() && group.table.groups().size() <= MOST_GROUPS
            ? group.model.structures()
            : List.of();
    if (all.isEmpty()) {
      return Optional.empty();
    }
    List<ComparedStructure> shown = all.stream().limit(MOST_ROWS).toList();
    String note =
        Text.sentences(
            "The order is the number of time constants. A fit is that of a simulation from all the drivers: 100% is perfect. Go by the"
                + " held-out fit, which comes from rows that the structure was not fitted to.",
            Text.shown(shown.size(), all.size(), "row"));
    return Optional.of(
        Json.section("structures")
            .with("head", HEAD)
            .with("rows", shown.stream().map(each -> row(group, each)).toList())
            .with("chosen", shown.stream().map(ComparedStructure::chosen).toList())
            .with("note", note));
  }

  private static List<String> row(ShownGroup group, ComparedStructure structure) {
    return List.of(
        group.pair(structure.source(), structure.target()),
        Text.whole(structure.order()),
        Text.whole(structure.zeros()),
        group.lags.span(structure.deadTime()),
        fit(structure.fit()),
        fit(structure.heldOutFit()));
  }

  private static String fit(double percent) {
    return Double.isFinite(percent) ? Text.fit(percent) : "–";
  }
}
