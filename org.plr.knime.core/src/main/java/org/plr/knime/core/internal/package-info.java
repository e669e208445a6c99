/** Shared between this library's packages. Not API: it may change in any release. */
@NullMarked
package org.plr.knime.core.internal;

import org.jspecify.annotations.NullMarked;
