package org.plr.knime.nodes.table;

import org.knime.core.node.streamable.RowInput;
import org.knime.core.node.streamable.RowOutput;

/** The rows of one input, and the output that takes them. */
public record RowStream(RowInput input, RowOutput output) {}
