package org.plr.knime.nodes.lifecycle;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.knime.core.node.NodeLogger;
import org.plr.knime.core.plot.View;

/** The page of a node's view. It is drawn when it is first opened or saved, which may be never. */
final class ViewPage {
  static final ViewPage NONE = new ViewPage(() -> notice("Execute the node to see its results."));

  private static final String FILE = "view.html.gz";

  private Supplier<String> html;
  private final Optional<Supplier<View>> groups;

  ViewPage(Supplier<String> html) {
    this.html = html;
    groups = Optional.empty();
  }

  /** With several groups, the results are kept for those that the page does not hold. */
  ViewPage(Supplier<View> view, int groups) {
    html = () -> view.get().html();
    this.groups = groups > 1 ? Optional.of(view) : Optional.empty();
  }

  static ViewPage load(File folder) throws IOException {
    try (InputStream file = Files.newInputStream(folder.toPath().resolve(FILE));
        InputStream in = new GZIPInputStream(file)) {
      String saved = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return new ViewPage(() -> saved);
    }
  }

  void save(File folder) throws IOException {
    try (OutputStream file = Files.newOutputStream(folder.toPath().resolve(FILE));
        OutputStream out = new GZIPOutputStream(file)) {
      out.write(html().getBytes(StandardCharsets.UTF_8));
    }
  }

  /** What draws further groups; empty once the workflow has been reopened. */
  Optional<Supplier<View>> groups() {
    return groups;
  }

  /** Keeps the text, and lets go of the results that it was drawn from. */
  synchronized String html() {
    String drawn = draw();
    html = () -> drawn;
    return drawn;
  }

  private String draw() {
    try {
      return html.get();
    } catch (RuntimeException e) {
      // A page that cannot be drawn must not keep the workflow from being saved.
      NodeLogger.getLogger(ViewPage.class).warn("The view cannot be drawn.", e);
      return notice("The view cannot be drawn: " + e.getMessage());
    }
  }

  private static String notice(String text) {
    return "<!DOCTYPE html><html lang=\"en\"><title>No results</title>"
        + "<p style=\"font-family: sans-serif\">"
        + text.replace("&", "&amp;").replace("<", "&lt;")
        + "</p></html>";
  }
}
