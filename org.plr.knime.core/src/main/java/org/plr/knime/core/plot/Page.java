package org.plr.knime.core.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Collects the sections of each group, and packs them with the scripts into one HTML text. */
final class Page {
  /** The build writes the version into this file, since merged jars drop Maven's records. */
  private static final String UPLOT =
      "/META-INF/resources/webjars/uplot/" + text("uplot-version.txt").strip() + "/";

  private static final List<String> SCRIPTS =
      List.of(
          ("elements scales time zoom chart highlights overview diagnostics series events monitor screening"
                  + " forecast"
                  + " backtest parts curves responses free-run poles functions snapshots page")
              .split(" "));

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
  private final List<List<Object>> groups = new ArrayList<>();

  Page(String title, String subtitle) {
    content = new Json().with("title", title).with("subtitle", subtitle).with("groups", groups);
  }

  /** For a page without a group to show them. */
  Page warnings(List<String> warnings) {
    content.with("warnings", warnings);
    return this;
  }

  /** Makes the page open on a table of its groups, in the order in which they are added. */
  void overview(Json table) {
    content.with("overview", table);
  }

  /** Names the group column beside the chooser. */
  void groupLabel(String label) {
    content.with("groupLabel", label);
  }

  /** Adds a group, which has this index in its model. */
  Page add(String group, int index, List<Json> sections) {
    groups.add(List.of(group, index, sections));
    return this;
  }

  /** Adds a group whose sections only a host can supply. */
  void list(String group, int index) {
    groups.add(List.of(group, index));
  }

  String html() {
    String scripts =
        SCRIPTS.stream().map(name -> text(name + ".js")).collect(Collectors.joining("\n"));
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
