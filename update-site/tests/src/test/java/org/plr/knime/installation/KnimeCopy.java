package org.plr.knime.installation;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A disposable copy of a KNIME installation, with a workspace that sends no usage statistics. */
final class KnimeCopy {
  private static final Path STATISTICS_OFF = Path.of("config/org.knime.workbench.core.prefs");

  private final Path home;
  private final Path workspace;

  /** Copies the installation that the property {@code knime.home} names. */
  KnimeCopy(Path folder) throws IOException {
    home = folder.resolve("knime");
    workspace = folder.resolve("workspace");
    copyTree(Path.of(System.getProperty("knime.home")).toRealPath(), home);
    Path preferences = workspace.resolve(".metadata/.plugins/org.eclipse.core.runtime/.settings");
    Files.createDirectories(preferences);
    Files.copy(STATISTICS_OFF, preferences.resolve(STATISTICS_OFF.getFileName()));
  }

  /** Copies a folder, which may be inside a zip file. */
  private static void copyTree(Path source, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(source.relativize(file).toString()));
      }
    }
  }

  /** Unpacks a {@code .knwf} into a folder, and returns the workflow of this name in it. */
  static Path unpack(Path knwf, String name, Path folder) throws IOException {
    Path workflow = folder.resolve(name);
    try (FileSystem packed = FileSystems.newFileSystem(knwf)) {
      copyTree(packed.getPath(name), workflow);
    }
    return workflow;
  }

  /** Runs the p2 director on this copy, with one site as its only repository. */
  JavaProcess director(Site site, String... actions) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("-repository", site.repository()));
    arguments.addAll(List.of(actions));
    return run("org.eclipse.equinox.p2.director", arguments);
  }

  /** Resets and executes the workflow in a folder, and does not save it. */
  JavaProcess batch(Path workflow, String... options) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.add("-nosave");
    return batch(workflow, arguments);
  }

  /** Resets, executes and saves the workflow in a folder. */
  JavaProcess batchAndSave(Path workflow) throws IOException, InterruptedException {
    return batch(workflow, List.of());
  }

  private JavaProcess batch(Path workflow, List<String> options)
      throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(options);
    arguments.addAll(List.of("-reset", "-failonloaderror", "-workflowDir=" + workflow));
    return run("org.knime.product.KNIME_BATCH_APPLICATION", arguments);
  }

  /** The bundles that KNIME would start with: the version of each, by its symbolic name. */
  Map<String, String> bundles() throws IOException {
    Path list = home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
    // KNIME has some libraries in two versions.
    return Files.readAllLines(list).stream()
        .filter(line -> !line.startsWith("#"))
        .sorted()
        .map(line -> line.split(",", -1))
        .collect(toMap(line -> line[0], line -> line[1], (a, b) -> a + " " + b, TreeMap::new));
  }

  // The native launcher's name and place depend on the system; the launcher jar's do not.
  private JavaProcess run(String application, List<String> options)
      throws IOException, InterruptedException {
    List<String> ini = Files.readAllLines(home.resolve("knime.ini"));
    List<String> arguments = new ArrayList<>(ini.subList(ini.indexOf("-vmargs") + 1, ini.size()));
    arguments.removeIf(line -> line.isBlank() || line.startsWith("#"));
    arguments.addAll(List.of("-jar", launcher().toString(), "-nosplash", "-consoleLog"));
    arguments.addAll(List.of("-data", workspace.toString(), "-application", application));
    arguments.addAll(options);
    return JavaProcess.run(home, arguments);
  }

  private Path launcher() throws IOException {
    try (DirectoryStream<Path> jars =
        Files.newDirectoryStream(home.resolve("plugins"), "org.eclipse.equinox.launcher_*.jar")) {
      return jars.iterator().next();
    }
  }
}
