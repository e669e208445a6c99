package org.plr.knime.core.model;

import org.plr.knime.core.basis.ChannelPoles;

/**
 * One of the filters whose weighted sum predicts a column. Given poles make a single component.
 *
 * @param name tells the components of a model apart, in an analyst's words
 * @param weight its share in the column's present prediction; the shares add up to 1
 * @param poles the poles that it relies on, ready for TIB Designer
 */
public record Component(
    String name,
    String column,
    double weight,
    Baseline baseline,
    ChannelPoles poles,
    double forgetting) {}
