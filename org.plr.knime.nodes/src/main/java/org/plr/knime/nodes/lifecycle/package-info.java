/** What every node does: declare ports, configure, execute, stream and keep its view. */
@NullMarked
package org.plr.knime.nodes.lifecycle;

import org.jspecify.annotations.NullMarked;
