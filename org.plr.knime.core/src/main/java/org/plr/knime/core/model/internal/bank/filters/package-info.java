/** What a member wraps its filter in, or adds to its drive. */
@NullMarked
package org.plr.knime.core.model.internal.bank.filters;

import org.jspecify.annotations.NullMarked;
