package org.plr.knime.core.model.internal.bank.plans;

/** How the calendar's seasons are taken out of what a member sees. */
public enum Seasonality {
  NONE,
  ADDITIVE,
  MULTIPLICATIVE
}
