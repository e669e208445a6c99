package org.plr.knime.cli;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.plr.knime.core.InvalidInputException;

/** Words a failure to read or write as one line that names the file. */
final class FileErrors {
  private FileErrors() {}

  static InvalidInputException reading(String file, Exception cause) {
    return new InvalidInputException(
        cause instanceof InvalidInputException
            ? file + ": " + cause.getMessage()
            : "Cannot read " + file + ": " + reason(cause) + ".",
        cause);
  }

  static InvalidInputException writing(Path folder, Exception cause) {
    return new InvalidInputException(
        "Cannot write the results to " + folder + ": " + reason(cause) + ".", cause);
  }

  private static String reason(Exception cause) {
    if (cause instanceof UncheckedIOException && cause.getCause() instanceof Exception wrapped) {
      return reason(wrapped);
    }
    if (cause instanceof NoSuchFileException) {
      return "there is no such file";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is a file, not a folder";
    }
    return cause instanceof FileSystemException fault && fault.getReason() != null
        ? fault.getReason()
        : String.valueOf(cause.getMessage());
  }
}
