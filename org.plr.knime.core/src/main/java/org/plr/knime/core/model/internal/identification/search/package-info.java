/** Chooses the structure of a plant: dead times, orders, start states and seasons. */
@NullMarked
package org.plr.knime.core.model.internal.identification.search;

import org.jspecify.annotations.NullMarked;
