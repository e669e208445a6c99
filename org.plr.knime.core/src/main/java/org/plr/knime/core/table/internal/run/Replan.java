package org.plr.knime.core.table.internal.run;

/** Ends a pass that has found that the rows must be modelled in another order. */
final class Replan extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Whether rows are out of order; otherwise too many series are interleaved. */
  final boolean disorder;

  Replan(boolean disorder) {
    super(null, null, false, false);
    this.disorder = disorder;
  }
}
