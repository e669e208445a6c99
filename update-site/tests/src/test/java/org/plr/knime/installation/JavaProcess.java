package org.plr.knime.installation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The end of a Java program that ran in a process of its own. */
record JavaProcess(int exitCode, String output) {
  static JavaProcess run(Path directory, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Djava.awt.headless=true");
    command.add("-XX:TieredStopAtLevel=1"); // These runs are short: start-up is most of them.
    command.addAll(arguments);
    Path log = Files.createTempFile(directory, "output", ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertTrue(process.waitFor(10, TimeUnit.MINUTES), "Still running: " + command);
    } finally {
      process.destroyForcibly();
    }
    return new JavaProcess(process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
  }

  void assertSuccess() {
    assertEquals(0, exitCode, output);
  }
}
