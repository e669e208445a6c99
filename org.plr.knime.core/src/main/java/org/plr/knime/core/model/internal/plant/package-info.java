/** How the inputs drive each column, fitted to the kept rows and judged by running free. */
@NullMarked
package org.plr.knime.core.model.internal.plant;

import org.jspecify.annotations.NullMarked;
