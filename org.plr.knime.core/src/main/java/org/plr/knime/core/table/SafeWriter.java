package org.plr.knime.core.table;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/**
 * Replaces a file so that a failure, a kill or a power cut leaves either the old file or the whole
 * new one. A draft is written and forced to the disk, and then renamed over the old file.
 */
public final class SafeWriter {
  private static final int BYTES_PER_SYNC = 1 << 22;

  private SafeWriter() {}

  /** What a file is to hold. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file through a draft beside it. The folder must exist. */
  public static void write(Path file, Content content) throws IOException {
    // KNIME's explorer refuses a name that starts with a dot.
    Path draft = file.resolveSibling("plr-draft-" + UUID.randomUUID() + ".json");
    try (OutputStream out = new BufferedOutputStream(openSynced(draft), BYTES_PER_SYNC)) {
      content.writeTo(out);
    } catch (IOException | RuntimeException failure) {
      Files.deleteIfExists(draft);
      throw failure;
    }
    try {
      replace(draft, file);
    } catch (IOException failure) {
      // A file system without atomic renames may have removed the old file, so the draft stays.
      throw new IOException(
          "%s. The new file is beside it, as \"%s\"."
              .formatted(
                  failure instanceof AccessDeniedException
                      ? "access is denied"
                      : failure.getMessage(),
                  draft.getFileName()),
          failure);
    }
  }

  /** KNIME's file systems have no channels to force, but pass this option on to a local disk. */
  private static OutputStream openSynced(Path draft) throws IOException {
    try {
      return Files.newOutputStream(
          draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    } catch (UnsupportedOperationException | IllegalArgumentException remote) {
      return Files.newOutputStream(draft);
    }
  }

  /** Forces a closed draft to the disk. Some file systems report a full disk only now. */
  public static void sync(Path draft) throws IOException {
    try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
      channel.force(true);
    } catch (UnsupportedOperationException remote) {
      // A remote file system has no channels, and has stored a file once it is closed.
    }
  }

  /** Renames a {@linkplain #sync synced} draft over a file on the same file system. */
  public static void replace(Path draft, Path file) throws IOException {
    try {
      Files.move(draft, file, REPLACE_EXISTING, ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException | UnsupportedOperationException notAtomic) {
      Files.move(draft, file, REPLACE_EXISTING);
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && folder.getFileSystem().equals(FileSystems.getDefault())) {
      try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
        channel.force(true);
      } catch (IOException unsupported) {
        // Windows cannot open a folder. The rename is done, and is only not yet on the disk.
      }
    }
  }
}
