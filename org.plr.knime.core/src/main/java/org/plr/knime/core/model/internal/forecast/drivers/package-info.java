/** One regression of a column on its drivers, whose terms are chosen by held-out error. */
@NullMarked
package org.plr.knime.core.model.internal.forecast.drivers;

import org.jspecify.annotations.NullMarked;
