package org.plr.knime.core.table.internal.run;

/** Ends a pass that has found that the table must be read again. */
final class RestartPass extends RuntimeException {
  private static final long serialVersionUID = 1L;

  enum Reason {
    /** A row steps back in time. */
    DISORDER,
    /** Too many series are interleaved for the memory. */
    INTERLEAVING,
    /** A row is not later than the stored model's last. */
    OVERLAP,
    /** A series is unevenly spaced, and goes on a grid. */
    UNEVEN
  }

  final Reason reason;

  RestartPass(Reason reason) {
    super(null, null, false, false);
    this.reason = reason;
  }
}
