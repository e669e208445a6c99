package org.plr.knime.installation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;

/** A zipped update site of this extension. */
record Site(Path zip) {
  static final Site BUILT = new Site(Path.of("update-site/target/plr-knime-update-site.zip"));
  static final String FEATURE = "org.plr.knime.feature.group";
  static final List<String> BUNDLES = List.of("org.plr.knime.core", "org.plr.knime.nodes");

  private static final Pattern ARTIFACT = Pattern.compile("(.+/[^_]+)_(.+)\\.jar");

  /** The version of each artifact, by its folder and name: {@code plugins/org.plr.knime.core}. */
  SortedMap<String, String> versions() throws IOException {
    SortedMap<String, String> versions = new TreeMap<>();
    try (ZipFile file = new ZipFile(zip.toFile())) {
      file.stream()
          .map(entry -> ARTIFACT.matcher(entry.getName()))
          .filter(Matcher::matches)
          .forEach(artifact -> versions.put(artifact.group(1), artifact.group(2)));
    }
    return versions;
  }

  /** The name under which p2 opens it. */
  String repository() {
    return "jar:" + zip.toUri() + "!/";
  }
}
