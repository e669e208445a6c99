package org.plr.knime.core.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects the sections of each group, and packs them with the scripts into one HTML text. */
final class Page {
  /** The build writes the version into this file, since merged jars drop Maven's records. */
  private static final String UPLOT =
      "/META-INF/resources/webjars/uplot/" + text("uplot-version.txt").strip() + "/";

  private static final String TEMPLATE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
      <title>PLR</title>
      <style>
      %s
      %s</style>
      </head>
      <body>
      <noscript>This page draws its charts with JavaScript, which is switched off.</noscript>
      <script id="content" type="application/json">%s</script>
      <script>
      /*
      %s*/
      %s</script>
      <script>
      'use strict';
      %s</script>
      </body>
      </html>
      """;

  private final Json content;
  private final List<Json> groups = new ArrayList<>();

  Page(String title, String subtitle) {
    content = new Json().with("title", title).with("subtitle", subtitle).with("groups", groups);
  }

  /** Shows these above the sections, whichever group is chosen. */
  Page warnings(List<String> warnings) {
    content.with("warnings", warnings);
    return this;
  }

  /** Names the group column beside the chooser, with a note on the groups that it lacks. */
  Page chooser(String label, String note) {
    content.with("groupLabel", label).with("groupNote", note);
    return this;
  }

  Page add(String group, List<Json> sections) {
    groups.add(new Json().with("name", group).with("sections", sections));
    return this;
  }

  String html() {
    String scripts =
        Stream.of(
                "elements",
                "scales",
                "zoom",
                "chart",
                "summary",
                "series",
                "forecast",
                "responses",
                "free-run",
                "poles",
                "functions",
                "snapshots",
                "page")
            .map(name -> text(name + ".js"))
            .collect(Collectors.joining("\n"));
    return TEMPLATE.formatted(
        text(UPLOT + "dist/uPlot.min.css"),
        text("page.css"),
        content.forScriptElement(),
        text(UPLOT + "LICENSE"),
        text(UPLOT + "dist/uPlot.iife.min.js"),
        scripts);
  }

  private static String text(String resource) {
    try (InputStream in = Page.class.getResourceAsStream(resource)) {
      Objects.requireNonNull(in, () -> "The build left out " + resource);
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
