package org.plr.knime.installation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.installation.Site.BUILT;
import static org.plr.knime.installation.Site.BUNDLES;
import static org.plr.knime.installation.Site.FEATURE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(
    named = UpdateTest.PREVIOUS_SITE,
    matches = ".+",
    disabledReason = "needs the zipped update site of an earlier release")
class UpdateTest {
  static final String PREVIOUS_SITE = "plr.previous.site";

  private static final Path SAVED =
      Path.of("org.plr.knime.tests/src/test/resources/saved/1.0.0.knwf");

  @Test
  void anUpdateInPlaceRunsWhatTheEarlierReleaseSaved(@TempDir Path folder) throws Exception {
    Site previous = new Site(Path.of(System.getProperty(PREVIOUS_SITE)));
    assertNotEquals(BUILT.versions(), previous.versions(), PREVIOUS_SITE + " names this build");
    KnimeCopy knime = new KnimeCopy(folder);
    Map<String, String> stock = knime.bundles();
    Path workflow = KnimeCopy.unpack(SAVED, "workflow", folder);

    knime.director(previous, "-installIU", FEATURE).assertSuccess();
    assertEquals(withBundlesOf(previous, stock), knime.bundles());
    // This run also fills KNIME's caches of bundles and extensions, which the update must renew.
    knime.batchAndSave(workflow).assertSuccess();
    assertExecutedBy(previous, workflow);

    knime.director(BUILT, "-uninstallIU", FEATURE, "-installIU", FEATURE).assertSuccess();
    assertEquals(withBundlesOf(BUILT, stock), knime.bundles());
    knime.batchAndSave(workflow).assertSuccess();
    assertExecutedBy(BUILT, workflow);
  }

  private static Map<String, String> withBundlesOf(Site site, Map<String, String> stock)
      throws IOException {
    Map<String, String> bundles = new TreeMap<>(stock);
    for (String bundle : BUNDLES) {
      bundles.put(bundle, site.versions().get("plugins/" + bundle));
    }
    return bundles;
  }

  private static void assertExecutedBy(Site site, Path workflow) throws IOException {
    String version = site.versions().get("plugins/org.plr.knime.nodes");
    for (String node :
        new String[] {
          "TIB Designer (#2)",
          "SRDF Identifier (#3)",
          "Impulse Response Plot (#4)",
          "SRDF Identifier (#5)",
          "SRDF Predictor (#6)"
        }) {
      String settings = Files.readString(workflow.resolve(node).resolve("settings.xml"));
      assertTrue(settings.contains(entry("state", "EXECUTED")), node + " is not executed");
      assertTrue(
          settings.contains(entry("node-bundle-version", version)),
          node + " was not saved by " + version);
    }
  }

  private static String entry(String key, String value) {
    return "<entry key=\"%s\" type=\"xstring\" value=\"%s\"/>".formatted(key, value);
  }
}
