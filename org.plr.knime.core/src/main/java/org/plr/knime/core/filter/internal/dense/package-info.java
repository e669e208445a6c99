/** The engines that work in the TIB basis itself: dense least squares, and lms. */
@NullMarked
package org.plr.knime.core.filter.internal.dense;

import org.jspecify.annotations.NullMarked;
