/** The factorization as the paper gives it. */
@NullMarked
package org.plr.knime.core.filter.internal.published;

import org.jspecify.annotations.NullMarked;
