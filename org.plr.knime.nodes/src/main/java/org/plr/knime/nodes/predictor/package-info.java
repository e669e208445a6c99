/** The SRDF Predictor node. */
@NullMarked
package org.plr.knime.nodes.predictor;

import org.jspecify.annotations.NullMarked;
