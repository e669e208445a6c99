package org.plr.knime.core.model.internal.plant;

/**
 * What the inputs do to one column over the kept rows and the coming ones, in its own units.
 *
 * @param share their sum by row, with each run's start and level, and an integrator's ramp, through
 *     any curves
 * @param byInput each input's own part of that, by input and row
 * @param variance by coming row, what the coefficients' doubt adds to the share's change since the
 *     last kept row
 * @param dynamic whether the column is a plant, with lags and without a season or trend of its own
 * @param firstRow the kept rows before it come from a plant that has since changed
 */
@SuppressWarnings("ArrayRecordComponent")
public record InputEffects(
    double[] share, double[][] byInput, double[] variance, boolean dynamic, int firstRow) {}
