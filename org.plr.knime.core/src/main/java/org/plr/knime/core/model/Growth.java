package org.plr.knime.core.model;

/** Whether a series' seasons and noise grow with its level. */
public enum Growth {
  /** As the series shows. */
  AUTO,
  /** They keep their size. */
  ADDITIVE,
  /** They are in proportion to the level. */
  MULTIPLICATIVE
}
