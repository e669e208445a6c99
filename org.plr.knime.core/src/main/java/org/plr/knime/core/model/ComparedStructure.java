package org.plr.knime.core.model;

/**
 * One input's part in a structure that was fitted to a column. The fits are those of the column's
 * free run under all inputs, in percent: 100 is perfect, and 0 as good as the mean.
 *
 * @param order the number of poles, besides an integrator
 * @param deadTime in rows
 * @param heldOutFit on each eighth of the rows, after a fit to the others
 * @param searched whether the search found it; the others give all inputs the same order
 * @param chosen whether the responses rest on it
 */
public record ComparedStructure(
    String source,
    String target,
    int order,
    int zeros,
    double deadTime,
    double fit,
    double heldOutFit,
    boolean searched,
    boolean chosen) {}
