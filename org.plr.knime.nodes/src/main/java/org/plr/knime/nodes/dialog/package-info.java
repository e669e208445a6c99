/** The parts that several dialogs share. */
@NullMarked
package org.plr.knime.nodes.dialog;

import org.jspecify.annotations.NullMarked;
