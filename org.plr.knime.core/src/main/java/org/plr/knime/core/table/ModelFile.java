package org.plr.knime.core.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ChannelPoles;

/**
 * The JSON format of models, their settings and bases. Streams are left open. A file that is
 * truncated, foreign, damaged, too large or newer is refused with an {@link InvalidInputException}.
 */
@SuppressWarnings("DoNotCallSuggester")
public final class ModelFile {
  private ModelFile() {}

  public static void write(TableModel model, OutputStream out) throws IOException {
    throw new UnsupportedOperationException();
  }

  public static TableModel read(InputStream in) throws IOException {
    throw new UnsupportedOperationException();
  }

  /** Writes settings alone, as the spec of a KNIME model port holds them. */
  public static void writeSettings(TableSettings settings, OutputStream out) throws IOException {
    throw new UnsupportedOperationException();
  }

  public static TableSettings readSettings(InputStream in) throws IOException {
    throw new UnsupportedOperationException();
  }

  public static void writeBasis(ChannelPoles poles, OutputStream out) throws IOException {
    throw new UnsupportedOperationException();
  }

  public static ChannelPoles readBasis(InputStream in) throws IOException {
    throw new UnsupportedOperationException();
  }
}
