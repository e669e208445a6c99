/** The commands that measure speed and accuracy. */
@NullMarked
package org.plr.knime.benchmarks;

import org.jspecify.annotations.NullMarked;
