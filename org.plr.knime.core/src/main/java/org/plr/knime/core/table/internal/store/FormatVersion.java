package org.plr.knime.core.table.internal.store;

/** The version that files are written in. Every earlier one is read too. */
final class FormatVersion {
  static final int CURRENT = 3;

  private FormatVersion() {}
}
