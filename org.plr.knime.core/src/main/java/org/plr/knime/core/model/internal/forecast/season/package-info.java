/** What is taken out of a column before it is forecast: seasons, closed rows and faults. */
@NullMarked
package org.plr.knime.core.model.internal.forecast.season;

import org.jspecify.annotations.NullMarked;
