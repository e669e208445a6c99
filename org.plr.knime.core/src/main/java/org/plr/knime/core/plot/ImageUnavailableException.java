package org.plr.knime.core.plot;

/**
 * This Java installation cannot draw, usually for want of fonts. The message is one line, for the
 * user. Pages and tables need no fonts, so a caller should warn and carry on.
 */
public final class ImageUnavailableException extends Exception {
  private static final long serialVersionUID = 1L;

  ImageUnavailableException(Throwable cause) {
    super(
        "No image can be drawn, because Java finds no fonts or no graphics library on this"
            + " machine; install fontconfig and a font, such as DejaVu Sans.",
        cause);
  }
}
