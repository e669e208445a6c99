/** Simple forecasters, weighted by their errors from rolling origins. */
@NullMarked
package org.plr.knime.core.model.internal.forecast.pool;

import org.jspecify.annotations.NullMarked;
