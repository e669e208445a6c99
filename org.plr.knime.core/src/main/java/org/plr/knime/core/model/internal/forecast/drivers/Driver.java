package org.plr.knime.core.model.internal.forecast.drivers;

import java.util.List;

/**
 * An input or the holidays, by row. The rows may reach beyond the kept ones.
 *
 * @param values finite
 * @param kinds for the holidays, each one's own rows as 0 and 1; empty for an input
 */
@SuppressWarnings("ArrayRecordComponent")
public record Driver(String name, double[] values, List<double[]> kinds) {}
