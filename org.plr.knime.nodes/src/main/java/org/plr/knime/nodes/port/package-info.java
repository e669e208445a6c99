/** The basis and model ports, which are stored in the format of model.json. */
@NullMarked
package org.plr.knime.nodes.port;

import org.jspecify.annotations.NullMarked;
