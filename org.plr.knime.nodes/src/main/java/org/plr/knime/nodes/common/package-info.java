/** What the nodes share: their life cycle, and the passage of rows between KNIME and core. */
@NullMarked
package org.plr.knime.nodes.common;

import org.jspecify.annotations.NullMarked;
