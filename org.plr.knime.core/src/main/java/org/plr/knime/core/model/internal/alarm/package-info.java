/** What tells that a column has begun to behave unusually, and in what way. */
@NullMarked
package org.plr.knime.core.model.internal.alarm;

import org.jspecify.annotations.NullMarked;
