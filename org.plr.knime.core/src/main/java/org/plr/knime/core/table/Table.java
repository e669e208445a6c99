package org.plr.knime.core.table;

import java.util.Iterator;
import java.util.List;

/** A table of results. Its rows are computed as they are read and are never held whole. */
public interface Table extends Iterable<Cells> {
  List<Column> columns();

  /**
   * The same rows, one group of the model at a time. Reading several tables side by side in this
   * way works each group out once, also where the groups do not all fit in memory.
   */
  default Iterator<Iterator<Cells>> byGroup() {
    return List.of(iterator()).iterator();
  }

  /** What the user should know, one line each. Complete once all rows have been read. */
  List<String> warnings();
}
