package org.plr.knime.installation;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A disposable copy of a KNIME installation, with a workspace that sends no usage statistics. */
final class KnimeCopy {
  private static final Path STATISTICS_OFF = Path.of("config/org.knime.workbench.core.prefs");

  private final Path home;
  private final Path workspace;

  KnimeCopy(Path original, Path folder) throws IOException {
    home = folder.resolve("knime");
    workspace = folder.resolve("workspace");
    copyTree(original.toRealPath(), home);
    Path preferences = workspace.resolve(".metadata/.plugins/org.eclipse.core.runtime/.settings");
    Files.createDirectories(preferences);
    Files.copy(STATISTICS_OFF, preferences.resolve(STATISTICS_OFF.getFileName()));
  }

  /** Copies a folder, which may be inside a zip file. */
  static void copyTree(Path source, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.toList()) {
        Files.copy(file, target.resolve(source.relativize(file).toString()));
      }
    }
  }

  /** Runs the p2 director on this copy, with a zipped update site as its only repository. */
  JavaProcess director(Path site, String action, String unit)
      throws IOException, InterruptedException {
    return run(
        "org.eclipse.equinox.p2.director",
        List.of("-repository", "jar:" + site.toUri() + "!/", action, unit));
  }

  /** Executes the workflow in a folder. */
  JavaProcess batch(Path workflow, String... options) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of(options));
    arguments.addAll(List.of("-nosave", "-reset", "-failonloaderror", "-workflowDir=" + workflow));
    return run("org.knime.product.KNIME_BATCH_APPLICATION", arguments);
  }

  /** The symbolic names of the bundles that KNIME would start with. */
  List<String> bundles() throws IOException {
    Path list = home.resolve("configuration/org.eclipse.equinox.simpleconfigurator/bundles.info");
    return Files.readAllLines(list).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> line.substring(0, line.indexOf(',')))
        .sorted()
        .toList();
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
