package org.plr.knime.core.model;

import java.util.List;

/**
 * A column's future.
 *
 * @param steps one estimate a row, starting at the row after the last one seen
 */
public record Forecast(String column, List<Estimate> steps) {}
