package org.plr.knime.nodes.port;

import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.plr.knime.core.InvalidInputException;

/** The one entry of the zip file in which KNIME stores a port. */
final class JsonEntry {
  private JsonEntry() {}

  /** Reads the entry; KNIME expects a damaged one to be reported as an {@link IOException}. */
  static <T> T read(ZipInputStream in, String name, ModelParser<T> parser) throws IOException {
    ZipEntry entry = in.getNextEntry();
    if (entry == null || !entry.getName().equals(name)) {
      throw new IOException("The stored port holds no " + name + ".");
    }
    try {
      return parser.parse(in);
    } catch (InvalidInputException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
