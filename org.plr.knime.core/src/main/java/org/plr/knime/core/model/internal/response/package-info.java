/** Impulse, step and frequency responses with their bands. */
@NullMarked
package org.plr.knime.core.model.internal.response;

import org.jspecify.annotations.NullMarked;
