package org.plr.knime.core.table;

import java.util.List;

/** What a {@link TableRun} leaves besides the rows that it wrote. */
@SuppressWarnings("DoNotCallSuggester")
public final class RunResult {
  RunResult() {}

  /** The model after the last row; after scoring, the stored one. */
  public TableModel model() {
    throw new UnsupportedOperationException();
  }

  /** The rows of this run. */
  public long rows() {
    throw new UnsupportedOperationException();
  }

  /** The rows of this run that were flagged in any column. */
  public long anomalies() {
    throw new UnsupportedOperationException();
  }

  /** One counted line for each kind of fault. */
  public List<String> warnings() {
    throw new UnsupportedOperationException();
  }

  /** The outline of each column of the first few groups, for plots. */
  public List<Trace> traces() {
    throw new UnsupportedOperationException();
  }

  /** A group's snapshots, oldest first. The group of a table without groups is "". */
  public List<Snapshot> snapshots(String group) {
    throw new UnsupportedOperationException();
  }

  /** The snapshots of all groups: {@link Output#RESPONSE_SNAPSHOTS}. */
  public Table snapshotTable() {
    throw new UnsupportedOperationException();
  }
}
