/** The engines: recursive regressions on the state of a TIB basis. */
@NullMarked
package org.plr.knime.core.filter;

import org.jspecify.annotations.NullMarked;
