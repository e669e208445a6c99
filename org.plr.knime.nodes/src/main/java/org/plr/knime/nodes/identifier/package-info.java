/** The SRDF Identifier node. */
@NullMarked
package org.plr.knime.nodes.identifier;

import org.jspecify.annotations.NullMarked;
