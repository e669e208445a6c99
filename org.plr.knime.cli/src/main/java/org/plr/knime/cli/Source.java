package org.plr.knime.cli;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bytes of a table, which can be read from their start more than once. */
interface Source extends Closeable {
  /** From the first byte. It ends the reading before it. */
  InputStream open() throws IOException;

  default boolean canReopen() {
    return true;
  }

  /** Says that there will be no further reading, so that nothing need be kept for one. */
  default void readOnce() {}

  /** In bytes, or 0 if it is unknown. */
  long size();

  static Source of(Path file) {
    return new Source() {
      private InputStream reading = InputStream.nullInputStream();

      @Override
      public InputStream open() throws IOException {
        reading.close();
        reading = Files.newInputStream(file);
        return reading;
      }

      @Override
      public long size() {
        return file.toFile().length();
      }

      @Override
      public void close() throws IOException {
        reading.close();
      }
    };
  }

  static Source of(byte[] bytes) {
    return new Source() {
      @Override
      public InputStream open() {
        return new ByteArrayInputStream(bytes);
      }

      @Override
      public long size() {
        return bytes.length;
      }

      @Override
      public void close() {}
    };
  }
}
