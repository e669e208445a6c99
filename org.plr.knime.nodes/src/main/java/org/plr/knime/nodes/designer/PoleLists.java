package org.plr.knime.nodes.designer;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.knime.core.data.DataRow;
import org.knime.core.data.DataTableSpec;
import org.knime.core.data.container.CloseableRowIterator;
import org.knime.core.node.BufferedDataTable;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.Limit;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.nodes.dialog.ColumnChoices;
import org.plr.knime.nodes.table.ColumnRole;
import org.plr.knime.nodes.table.Tables;

/** A column in which each cell lists poles as text, as that of a reduced model does. */
final class PoleLists implements PoleSource {
  private static final String POLES = "poles";

  private final int column;

  PoleLists(PoleSet set, DataTableSpec table) {
    String name =
        ColumnChoices.chosen(set.listColumn)
            .orElseThrow(() -> new InvalidInputException("Choose the column of poles."));
    column = ColumnRole.GROUP.indexIn(table, name);
  }

  /** The set that gives the drivers the poles of a Reduced model table. */
  static Optional<PoleSet> guessSet(DataTableSpec table) {
    if (!Stream.of("source", POLES, "zeros").allMatch(table::containsName)) {
      return Optional.empty();
    }
    PoleSet set = new PoleSet();
    set.channel = PoleSet.Channel.INPUT;
    set.design = PoleSet.Design.LISTED;
    set.listColumn = POLES;
    return Optional.of(set);
  }

  @Override
  public Poles read(BufferedDataTable table) {
    Limit.ORDER.check(table.size());
    Set<Poles> lists = new LinkedHashSet<>();
    try (CloseableRowIterator rows = table.iterator()) {
      rows.forEachRemaining(row -> lists.add(parse(row)));
    }
    return PoleDesigns.join(List.copyOf(lists));
  }

  private Poles parse(DataRow row) {
    String text = ColumnRole.text(row.getCell(column));
    try {
      return text.isBlank() ? Poles.NONE : Poles.parse(text);
    } catch (InvalidInputException e) {
      throw new InvalidInputException("At " + Tables.place(row) + ": " + e.getMessage(), e);
    }
  }
}
