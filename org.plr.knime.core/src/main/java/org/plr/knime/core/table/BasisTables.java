package org.plr.knime.core.table;

import org.plr.knime.core.basis.ChannelPoles;

/** The tables that describe a basis. Their columns are the same for every basis. */
@SuppressWarnings("DoNotCallSuggester")
public final class BasisTables {
  private BasisTables() {}

  /** One row a pole, with its time constant and period. */
  public static Table poles(ChannelPoles poles) {
    throw new UnsupportedOperationException();
  }

  /** Each basis function at lags 1 to {@code lags}. */
  public static Table functions(ChannelPoles poles, int lags) {
    throw new UnsupportedOperationException();
  }

  /** The entries of A and b in upper triangular input balanced form, one a row. */
  public static Table matrices(ChannelPoles poles) {
    throw new UnsupportedOperationException();
  }
}
