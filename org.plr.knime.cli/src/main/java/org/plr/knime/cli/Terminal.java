package org.plr.knime.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Collection;

/**
 * The standard streams: results go to {@code out}; warnings, errors and progress to {@code err}.
 *
 * @param interactive whether a person watches, so that a line can be redrawn
 */
record Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
  void print(String line) {
    out.println(oneLine(line));
  }

  void tell(String line) {
    out.flush();
    err.println(oneLine(line));
    err.flush();
  }

  void warn(Collection<String> warnings) {
    warnings.stream()
        .distinct()
        .forEach(warning -> tell("Warning: " + Plr.WORDING.reword(warning)));
  }

  /** Text from a file must not break the line or steer the terminal. */
  private static String oneLine(String text) {
    return text.replaceAll("\\R|\\p{Cc}", " ");
  }
}
