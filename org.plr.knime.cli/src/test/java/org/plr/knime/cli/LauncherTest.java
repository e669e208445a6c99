package org.plr.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real script in a checkout whose Maven and Java only record what they are asked. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(60)
class LauncherTest {
  @TempDir Path folder;
  private Path root;
  private Path link;

  @BeforeEach
  void layOutCheckout() throws IOException {
    root = folder.resolve("my checkout");
    for (String module : List.of("org.plr.knime.core", "org.plr.knime.cli")) {
      Files.createDirectories(root.resolve(module + "/src/main"));
      Files.createFile(root.resolve(module + "/pom.xml"));
    }
    Files.createFile(root.resolve("pom.xml"));
    script(root.resolve("plr"), Files.readString(Path.of("../plr")));
    script(
        root.resolve("mvnw"),
        "#!/bin/sh\necho noise; cat; echo built >>builds; : >org.plr.knime.cli/target/plr.jar");
    script(folder.resolve("jdk/bin/java"), "#!/bin/sh\nprintf '[%s]' \"$@\"; cat");
    link = Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/plr"));
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
  }

  private Outcome launch() throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(link.toString(), "two words", "*");
    builder.environment().put("JAVA_OPTS", "-Xmx128m -Dx=y");
    return launch(builder);
  }

  private Outcome launch(ProcessBuilder builder) throws IOException, InterruptedException {
    builder.environment().put("JAVA_HOME", folder.resolve("jdk").toString());
    builder.redirectInput(Files.writeString(folder.resolve("input"), "rows").toFile());
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Outcome(process.waitFor(), out, err);
  }

  private int builds() throws IOException {
    return Files.readAllLines(root.resolve("builds")).size();
  }

  @Test
  void buildsQuietlyOnceAndPassesEverythingOn() throws Exception {
    Outcome first = launch();

    assertEquals(0, first.code());
    assertEquals("", first.err());
    assertTrue(
        first.out().matches("\\[.*\\[-Xmx128m]\\[-Dx=y]\\[-jar].*\\[two words]\\[\\*]rows"),
        first.out());
    assertEquals(first, launch());
    assertEquals(1, builds());
  }

  @Test
  void buildsAgainWhenASourceIsNewer() throws Exception {
    launch();
    Path jar = root.resolve("org.plr.knime.cli/target/launcher/plr.jar");
    Files.setLastModifiedTime(jar, FileTime.fromMillis(0));

    launch();

    assertEquals(2, builds());
  }

  @ParameterizedTest
  @CsvSource({
    "1000,--group=shop,true",
    "1000,--column=a --column=b,true",
    "1000,--column=a,false",
    "1000,--group=shop --input=price,false",
    "5000000,--group=shop,false"
  })
  void onlyAShortRunOfManySeriesDoesWithoutTheOptimisingCompiler(
      int bytes, String options, boolean without) throws Exception {
    Files.createDirectories(root.resolve("config"));
    Files.writeString(root.resolve("config/java.options"), "-Dx=y");
    Path file = Files.write(folder.resolve("my rows.csv"), new byte[bytes]);
    ProcessBuilder builder = new ProcessBuilder(link.toString(), "identify", file.toString());
    builder.command().addAll(List.of(options.split(" ")));
    builder.environment().keySet().removeIf(name -> name.contains("JAVA"));
    assertEquals(without, launch(builder).out().contains("[-XX:TieredStopAtLevel=1]"));
  }

  @Test
  void aFailedBuildRunsNothing() throws Exception {
    script(root.resolve("mvnw"), "#!/bin/sh\necho cannot compile; exit 1");

    Outcome outcome = launch();

    assertEquals(1, outcome.code());
    assertEquals("", outcome.out());
    assertTrue(outcome.err().contains("cannot compile"), outcome.err());
  }
}
