package org.plr.knime.core.model;

/**
 * A season that a column's forecast follows.
 *
 * @param rows its length, which need not be whole
 */
public record Season(String column, double rows) {}
