package org.plr.knime.core.table.internal.run.sort;

/** Bytes to be sorted, by the four keys before them in turn. */
@SuppressWarnings("ArrayRecordComponent") // Only the keys are compared.
record Entry(long series, long whole, double fraction, long tie, byte[] content) {
  private static final int OVERHEAD_BYTES = 72;

  static int compare(Entry one, Entry other) {
    if (one.series != other.series) {
      return Long.compare(one.series, other.series);
    } else if (one.whole != other.whole) {
      return Long.compare(one.whole, other.whole);
    } else if (one.fraction != other.fraction) {
      return Double.compare(one.fraction, other.fraction);
    }
    return Long.compare(one.tie, other.tie);
  }

  long heapBytes() {
    return OVERHEAD_BYTES + (long) content.length;
  }
}
