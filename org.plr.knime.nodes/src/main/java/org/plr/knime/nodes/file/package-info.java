/** Model files, wherever KNIME's file chooser can point. */
@NullMarked
package org.plr.knime.nodes.file;

import org.jspecify.annotations.NullMarked;
