package org.plr.knime.core.table.internal.run.feed;

import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.Cells;

/** As {@link Rows}, for rows that have been read, in the order in which they are modelled. */
public interface Feed<S, X extends Exception> {
  @Nullable Reading<S> next() throws X;

  String place(S source);

  long heapBytes(S source);

  /** Takes the results of each reading, in the order of {@link #next}. */
  void write(S source, Cells appended) throws X;

  void progress(long readingsWritten) throws X;

  /** Whether all rows of a series are known to come together. */
  boolean isGathered();
}
