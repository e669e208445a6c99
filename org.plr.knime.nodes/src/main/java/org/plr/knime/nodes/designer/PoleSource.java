package org.plr.knime.nodes.designer;

import java.util.List;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.plr.knime.core.basis.Poles;

/** The columns of a table from which one set takes its poles. */
interface PoleSource {
  Poles read(BufferedDataTable table);

  /** Refuses a table that lacks the set's columns. */
  static PoleSource of(PoleSet set, DataTableSpec table) {
    return set.design == PoleSet.Design.LISTED
        ? new PoleLists(set, table)
        : new PoleColumns(set, table);
  }

  /** The sets that read a table of poles which one of these nodes wrote; none for any other. */
  static List<PoleSet> guessSets(DataTableSpec table) {
    return PoleLists.guessSet(table).map(List::of).orElseGet(() -> PoleColumns.guessSets(table));
  }
}
