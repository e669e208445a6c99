package org.plr.knime.core.table;

/**
 * The time from one row of a series to the next.
 *
 * @param unit from {@code milliseconds} to {@code years}; for a time column of numbers, its name
 */
public record TimeStep(double size, String unit) {}
