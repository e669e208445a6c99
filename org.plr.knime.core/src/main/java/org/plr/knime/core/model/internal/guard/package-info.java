/** What keeps awkward rows from the filters: the warm-up, gaps and wild values. */
@NullMarked
package org.plr.knime.core.model.internal.guard;

import org.jspecify.annotations.NullMarked;
