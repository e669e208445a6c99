/** Which rows count: tests in hindsight on the kept rows, and guards that act row by row. */
@NullMarked
package org.plr.knime.core.model.internal.screening;

import org.jspecify.annotations.NullMarked;
