package org.plr.knime.core.model.internal.bank.plans;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The members of an automatic model, in the order in which they are stored.
 *
 * @param ownPast those that each column has, driven by its own past
 * @param joint those that see all columns and inputs, if there are several
 * @param seasonal those that each column has while the calendar finds seasons in it
 * @param mostPoles a joint member's poles a channel, given the number of channels
 */
public record Lineup(
    List<Plan> ownPast, List<Plan> joint, List<Plan> seasonal, IntToDoubleFunction mostPoles) {}
