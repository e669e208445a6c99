/** Each node by itself, inside KNIME, through the settings keys and ports that workflows use. */
@NullMarked
package org.plr.knime.tests.nodes;

import org.jspecify.annotations.NullMarked;
