/** The command line end to end, against reading and writing alone. */
@NullMarked
package org.plr.knime.benchmarks.csv;

import org.jspecify.annotations.NullMarked;
