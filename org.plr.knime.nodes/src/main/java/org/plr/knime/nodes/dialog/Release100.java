package org.plr.knime.nodes.dialog;

import org.knime.node.parameters.migration.DefaultProvider;

/** What a node that release 1.0.0 saved gets for a later option, where a new node gets another. */
public final class Release100 {
  private Release100() {}

  /** A ticked box. */
  public static final class On implements DefaultProvider<Boolean> {
    @Override
    public Boolean getDefault() {
      return true;
    }
  }

  /** An empty box. */
  public static final class Off implements DefaultProvider<Boolean> {
    @Override
    public Boolean getDefault() {
      return false;
    }
  }
}
