package org.plr.knime.nodes.webui;

import java.util.Optional;
import java.util.function.Supplier;
import org.knime.core.node.port.PortObject;
import org.plr.knime.core.plot.View;

/** A node that has a page to show. */
public interface PageSource {
  /** Self-contained HTML. */
  String page();

  /** What draws the groups that the page does not hold, given what is at the node's ports now. */
  Optional<Supplier<View>> groups(PortObject[] inputs, PortObject[] outputs);
}
