/** The TIB Designer node. */
@NullMarked
package org.plr.knime.nodes.designer;

import org.jspecify.annotations.NullMarked;
