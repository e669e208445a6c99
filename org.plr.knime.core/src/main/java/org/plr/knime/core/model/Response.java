package org.plr.knime.core.model;

import java.util.List;

/**
 * How a target column answers a unit innovation in a column, or a unit pulse or step of an input.
 *
 * @param lags one estimate a lag, starting at lag 0, in the columns' own units
 */
public record Response(String source, String target, List<Estimate> lags) {}
