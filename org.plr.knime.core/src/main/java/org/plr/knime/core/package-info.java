/** What every other package shares: the error for bad input and the size limits. */
@NullMarked
package org.plr.knime.core;

import org.jspecify.annotations.NullMarked;
