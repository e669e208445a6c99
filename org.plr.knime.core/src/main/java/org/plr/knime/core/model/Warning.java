package org.plr.knime.core.model;

/**
 * Something that the user should know about a result.
 *
 * @param message one line in plain words, naming the column
 */
public record Warning(Kind kind, String message) {
  /** Lets callers count like warnings together. Later releases may add kinds. */
  public enum Kind {
    TOO_FEW_ROWS,
    NO_VALUES,
    CONSTANT_COLUMN,
    IDENTICAL_COLUMNS,
    POOR_FIT,
    UNSTABLE,
    NARROW_BANDS,
    WEAK_INPUT,
    COLLINEAR_INPUTS,
    POOR_FREE_RUN,
    FEEDBACK,
    PLANT_CHANGED,
    SEASON_NOT_USED,
    GROWTH_NOT_USED,
    MISSING_CODE,
    FROZEN_VALUES,
    BEYOND_BOUND,
    HOLIDAYS_NOT_USED,
    NONLINEAR
  }
}
