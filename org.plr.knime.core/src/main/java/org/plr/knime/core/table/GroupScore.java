package org.plr.knime.core.table;

import java.util.OptionalDouble;

/**
 * How one group fared in a run.
 *
 * @param anomalies the rows that were flagged in any column
 * @param alarms its events, open or closed
 * @param warnings what its model warns of; 0 where rows were only scored
 * @param relativeError the mean absolute error one row ahead over the mean absolute value, after
 *     the warm-up and averaged over the columns
 */
public record GroupScore(
    String group,
    long rows,
    long anomalies,
    int alarms,
    int openAlarms,
    int warnings,
    OptionalDouble relativeError) {}
