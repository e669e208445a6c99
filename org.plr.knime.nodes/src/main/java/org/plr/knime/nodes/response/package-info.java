/** The Impulse Response Plot node. */
@NullMarked
package org.plr.knime.nodes.response;

import org.jspecify.annotations.NullMarked;
