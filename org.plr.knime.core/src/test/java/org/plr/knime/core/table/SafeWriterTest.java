package org.plr.knime.core.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SafeWriterTest {
  @TempDir Path folder;

  @Test
  void theOldFileStaysUntilTheNewOneIsWhole() throws IOException {
    Path file = Files.writeString(folder.resolve("model.json"), "old");

    SafeWriter.write(
        file,
        out -> {
          out.write('n');
          out.flush();
          assertEquals("old", Files.readString(file));
        });

    assertEquals("n", Files.readString(file));
    assertEquals(List.of("model.json"), List.of(folder.toFile().list()));
  }

  @Test
  void aFailureLeavesTheOldFileAndNoDraft() throws IOException {
    Path file = Files.writeString(folder.resolve("model.json"), "old");
    SafeWriter.Content failing =
        out -> {
          throw new IOException("No space left on device");
        };

    assertThrows(IOException.class, () -> SafeWriter.write(file, failing));

    assertEquals("old", Files.readString(file));
    assertEquals(List.of("model.json"), List.of(folder.toFile().list()));
  }

  @Test
  void otherFileSystemsWork() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("models.zip"), Map.of("create", "true"))) {
      Path file = Files.writeString(zip.getPath("model.json"), "old");
      SafeWriter.write(file, out -> out.write('n'));
      assertEquals("n", Files.readString(file));
    }
  }
}
