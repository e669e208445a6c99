package org.plr.knime.core.table;

import java.util.List;

/** A table of results. Its rows are computed as they are read and are never held whole. */
public interface Table extends Iterable<Cells> {
  List<Column> columns();

  /** What the user should know, one line each. Complete once all rows have been read. */
  List<String> warnings();
}
