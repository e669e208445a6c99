package org.plr.knime.benchmarks.csv;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** A program that is timed in a new JVM each run, started the way that {@code ./plr} starts one. */
final class Contender {
  private final String name;
  private final String classPath;
  private final List<String> program;
  private final Path classArchive;
  private final Path log;
  private final List<Double> seconds = new ArrayList<>();

  /** The program is a main class of this build and its arguments. */
  Contender(String name, Path scratch, String... program) {
    this(name, scratch, System.getProperty("java.class.path"), List.of(program));
  }

  Contender(String name, Path scratch, String classPath, List<String> program) {
    this.classPath = classPath;
    this.name = name;
    this.program = program;
    classArchive = scratch.resolve(name + ".jsa");
    log = scratch.resolve("log");
  }

  String name() {
    return name;
  }

  /** An untimed run that archives the classes it loads, as the launcher does after a build. */
  void prepare() throws IOException, InterruptedException {
    run("-XX:ArchiveClassesAtExit=" + classArchive);
  }

  void time() throws IOException, InterruptedException {
    long start = System.nanoTime();
    run("-XX:SharedArchiveFile=" + classArchive);
    seconds.add((System.nanoTime() - start) / 1e9);
    Collections.sort(seconds);
  }

  double fastest() {
    return seconds.get(0);
  }

  double slowest() {
    return seconds.get(seconds.size() - 1);
  }

  double median() {
    return (seconds.get((seconds.size() - 1) / 2) + seconds.get(seconds.size() / 2)) / 2;
  }

  private static List<String> launcherOptions() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(Contender.class.getResourceAsStream("/java.options"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }

  private void run(String javaOption) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(launcherOptions());
    command.addAll(List.of(javaOption, "-cp", classPath));
    command.addAll(program);
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (process.waitFor() != 0) {
      throw new IllegalStateException(command + " failed: " + Files.readString(log));
    }
  }
}
