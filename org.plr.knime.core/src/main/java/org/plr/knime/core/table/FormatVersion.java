package org.plr.knime.core.table;

/** The version that files are written in. Every earlier one is read too. */
final class FormatVersion {
  static final int CURRENT = 1;

  private FormatVersion() {}
}
