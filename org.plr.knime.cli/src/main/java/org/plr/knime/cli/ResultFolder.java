package org.plr.knime.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.SafeWriter;

/**
 * Puts a command's files into a folder all together or not at all. They are written to a hidden
 * folder inside it and then renamed into place; a failure or a signal before that changes nothing.
 */
final class ResultFolder {
  private static final String STAGE_PREFIX = ".plr-";
  private static final Pattern STAGE = Pattern.compile("\\.plr-(\\d{1,18})-\\d+");
  private static final String EARLIER = "earlier-";

  private final Path folder;
  private final List<String> resultNames;
  private final List<Path> createdFolders = new ArrayList<>();
  private final Set<String> written = new LinkedHashSet<>();
  private final Set<String> kept = new HashSet<>();
  private final Path stage;
  private boolean stopping;

  /** Writes the files and returns whatever the command wants to keep. */
  interface Job<T> {
    T writeTo(ResultFolder folder) throws IOException;
  }

  private ResultFolder(Path folder, List<String> resultNames) throws IOException {
    this.folder = folder;
    this.resultNames = resultNames;
    for (Path absent = folder.toAbsolutePath();
        absent != null && Files.notExists(absent, NOFOLLOW_LINKS);
        absent = absent.getParent()) {
      createdFolders.add(absent);
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    removeAbandonedStages();
    stage = Files.createTempDirectory(folder, STAGE_PREFIX + ProcessHandle.current().pid() + "-");
  }

  /**
   * Runs the job and puts its files in place.
   *
   * @param resultNames every file that the command can write, in the order in which they are put in
   *     place. Those that the job leaves out are removed, so that none from an earlier run stays
   *     beside the new ones
   * @param inputs files that must not be replaced or removed
   */
  static <T> T fill(Path folder, List<String> resultNames, List<Path> inputs, Job<T> job) {
    try {
      for (String name : resultNames) {
        requireReplaceable(folder.resolve(name), inputs);
      }
      return new ResultFolder(folder, resultNames).fill(job);
    } catch (IOException | UncheckedIOException e) {
      throw FileErrors.writing(folder, e);
    }
  }

  private <T> T fill(Job<T> job) throws IOException {
    Thread onSignal = new Thread(this::stop);
    Runtime.getRuntime().addShutdownHook(onSignal);
    try {
      T outcome = job.writeTo(this);
      commit();
      return outcome;
    } finally {
      discard();
      try {
        Runtime.getRuntime().removeShutdownHook(onSignal);
      } catch (IllegalStateException shuttingDown) {
        awaitExit();
      }
    }
  }

  private static void requireReplaceable(Path result, List<Path> inputs) throws IOException {
    if (Files.isDirectory(result, NOFOLLOW_LINKS)) {
      throw new InvalidInputException(
          result + " is a folder, where a result should go; choose another --out.");
    }
    for (Path input : inputs) {
      if (Files.exists(result) && Files.exists(input) && Files.isSameFile(result, input)) {
        throw new InvalidInputException(
            "The results would replace the input " + result + "; choose another --out.");
      }
    }
  }

  /** A new result file, which the caller closes. Creating it again starts it over. */
  synchronized OutputStream create(String name) throws IOException {
    if (stopping || !resultNames.contains(name)) {
      throw new IOException(name + " is not expected");
    }
    written.add(name);
    return new BufferedOutputStream(Files.newOutputStream(stage.resolve(name)));
  }

  /** Leaves an earlier run's file in place of this run's. Returns false if there is none. */
  synchronized boolean keepEarlier(String name) {
    return Files.isRegularFile(folder.resolve(name)) && kept.add(name);
  }

  void write(String name, byte[] content) throws IOException {
    try (OutputStream out = create(name)) {
      out.write(content);
    }
  }

  /**
   * Renames each file over its predecessor, so that no result is ever absent. The lock makes a
   * signal wait until all are in place.
   */
  private synchronized void commit() throws IOException {
    for (String name : written) {
      SafeWriter.sync(stage.resolve(name));
    }
    Deque<String> done = new ArrayDeque<>();
    try {
      for (String name : resultNames.stream().filter(each -> !kept.contains(each)).toList()) {
        Path result = folder.resolve(name);
        if (Files.exists(result, NOFOLLOW_LINKS)) {
          backUp(result, stage.resolve(EARLIER + name));
        }
        if (written.contains(name)) {
          SafeWriter.replace(stage.resolve(name), result);
        } else {
          Files.deleteIfExists(result);
        }
        done.push(name);
      }
    } catch (IOException e) {
      for (String name : done) {
        putBack(name);
      }
      throw e;
    }
    createdFolders.clear();
    resultNames.forEach(name -> stage.resolve(EARLIER + name).toFile().delete());
  }

  private static void backUp(Path result, Path backup) throws IOException {
    try {
      Files.createLink(backup, result);
    } catch (IOException | UnsupportedOperationException noLinks) {
      Files.copy(result, backup, NOFOLLOW_LINKS);
    }
  }

  private void putBack(String name) throws IOException {
    Path backup = stage.resolve(EARLIER + name);
    if (Files.exists(backup, NOFOLLOW_LINKS)) {
      SafeWriter.replace(backup, folder.resolve(name));
    } else {
      Files.deleteIfExists(folder.resolve(name));
    }
  }

  private synchronized void stop() {
    stopping = true;
    discard();
  }

  private synchronized void discard() {
    removeStage(stage);
    createdFolders.forEach(created -> created.toFile().delete());
  }

  /** Leaves what it cannot remove, and the backup of a result that is now absent. */
  private void removeStage(Path staged) {
    for (String name : resultNames) {
      staged.resolve(name).toFile().delete();
      if (Files.exists(folder.resolve(name))) {
        staged.resolve(EARLIER + name).toFile().delete();
      }
    }
    staged.toFile().delete();
  }

  /** A run that was killed outright could not clean up after itself. */
  private void removeAbandonedStages() throws IOException {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, STAGE_PREFIX + "*")) {
      for (Path entry : entries) {
        Matcher name = STAGE.matcher(entry.getFileName().toString());
        if (name.matches()
            && Files.isDirectory(entry, NOFOLLOW_LINKS)
            && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
          removeStage(entry);
        }
      }
    }
  }

  /** After a signal the JVM is about to end, so a failure of the job is not reported. */
  private static void awaitExit() {
    while (true) {
      LockSupport.park();
    }
  }
}
