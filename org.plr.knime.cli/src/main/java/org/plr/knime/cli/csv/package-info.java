/** CSV as people save it, in and out. Part of the command line, not a library API. */
@NullMarked
package org.plr.knime.cli.csv;

import org.jspecify.annotations.NullMarked;
