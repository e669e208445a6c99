package org.plr.knime.core.model.internal.monitor;

import org.ejml.data.DMatrixRMaj;

/**
 * Two regressions of the standardised columns, each as the matrix that takes a vector of regressors
 * and columns to the residuals, and the spread of what they leave.
 *
 * @param toLevels regresses on the seasons and the inputs
 * @param toErrors regresses on those and the columns' past: a vector autoregression
 * @param regressors measures the seasons and inputs of a row by their leverage
 */
record HealthyModel(
    DMatrixRMaj toLevels,
    DMatrixRMaj toErrors,
    Ellipsoid regressors,
    Ellipsoid errors,
    Ellipsoid levels,
    Ellipsoid meanLevels) {}
