/** The KNIME nodes and their ports: thin adapters over the core library. */
@NullMarked
package org.plr.knime.nodes;

import org.jspecify.annotations.NullMarked;
