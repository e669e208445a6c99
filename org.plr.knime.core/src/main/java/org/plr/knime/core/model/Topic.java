package org.plr.knime.core.model;

/** A kind of result. Each has a fit and warnings of its own, which only those who ask pay for. */
public enum Topic {
  /** The rows' one-step predictions and alarms, and the filters behind them. */
  PREDICTIONS,
  /** The responses, and the diagnostics that rest on them. */
  RESPONSES,
  /** Forecasts and backtests. */
  FORECASTS
}
