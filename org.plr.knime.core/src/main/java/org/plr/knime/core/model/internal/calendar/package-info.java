/** Where each row falls on the local clock, and which seasons the rows show. */
@NullMarked
package org.plr.knime.core.model.internal.calendar;

import org.jspecify.annotations.NullMarked;
