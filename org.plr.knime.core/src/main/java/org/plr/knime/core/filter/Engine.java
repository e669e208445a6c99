package org.plr.knime.core.filter;

/** The ways to run the regression. The three least-squares engines give the same predictions. */
public enum Engine {
  /** The square root displacement filter held as rotations: O(np) a row on real poles. */
  SRDF,
  /** Square-root recursive least squares: O(n²) a row. */
  DENSE,
  /** The displacement filter as the paper has it; real poles and low orders only. */
  PUBLISHED,
  /** Normalised least mean squares: O(n) a row, but not least squares. */
  LMS
}
