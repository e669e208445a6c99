/** A row's way through the guards and the bank. */
@NullMarked
package org.plr.knime.core.model.internal.row;

import org.jspecify.annotations.NullMarked;
