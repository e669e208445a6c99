/** A row's signals: their units and noise, and what is reported of them. */
@NullMarked
package org.plr.knime.core.model.internal.signal;

import org.jspecify.annotations.NullMarked;
