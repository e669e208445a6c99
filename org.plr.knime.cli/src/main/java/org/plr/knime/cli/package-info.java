/** The {@code plr} command: options, files and a summary around the core library. */
@NullMarked
package org.plr.knime.cli;

import org.jspecify.annotations.NullMarked;
