package org.plr.knime.nodes.port;

import java.io.IOException;
import java.io.InputStream;
import org.plr.knime.core.table.ModelFile;

/** One of the readers of {@link ModelFile}. */
public interface ModelParser<T> {
  T parse(InputStream in) throws IOException;
}
