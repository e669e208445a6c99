package org.plr.knime.core.table.internal.run.sort;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;

/**
 * Stretches of entries in one temporary file, made on first use. The system removes the file when
 * it is closed or the process ends, however that happens.
 */
final class SpillFile implements AutoCloseable {
  private static final int KEY_BYTES = 4 * Long.BYTES + Integer.BYTES;
  private static final int WRITE_BUFFER = 1 << 16;
  private static final int READ_BUFFER = 1 << 13;

  private @Nullable FileChannel channel;

  /** Writes the entries, and returns what reads them back. */
  Iterator<Entry> append(List<Entry> entries) {
    try {
      FileChannel file = channel == null ? open() : channel;
      channel = file;
      Stretch stretch = new Stretch(file, file.position(), entries.size());
      ByteBuffer buffer = ByteBuffer.allocate(WRITE_BUFFER);
      for (Entry entry : entries) {
        int length = KEY_BYTES + entry.content().length;
        if (buffer.remaining() < length) {
          write(buffer, file);
          buffer = length > buffer.capacity() ? ByteBuffer.allocate(length) : buffer;
        }
        buffer.putLong(entry.series()).putLong(entry.whole()).putDouble(entry.fraction());
        buffer.putLong(entry.tie()).putInt(entry.content().length).put(entry.content());
      }
      write(buffer, file);
      return stretch;
    } catch (IOException failure) {
      throw refusal(failure);
    }
  }

  @Override
  public void close() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException failure) {
      throw refusal(failure);
    }
  }

  private static FileChannel open() throws IOException {
    Path path = Files.createTempFile("plr-sort-", ".tmp");
    try {
      return FileChannel.open(
          path,
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException failure) {
      Files.deleteIfExists(path);
      throw failure;
    }
  }

  private static void write(ByteBuffer buffer, FileChannel file) throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      file.write(buffer);
    }
    buffer.clear();
  }

  private static RuntimeException refusal(IOException failure) {
    if (failure instanceof ClosedByInterruptException) {
      return new CancellationException("Interrupted.");
    }
    return new InvalidInputException(
        ("The rows cannot be sorted in the temporary folder %s (%s). Make room there, name another"
                + " folder with -Djava.io.tmpdir, or sort the table by group and time yourself.")
            .formatted(System.getProperty("java.io.tmpdir"), failure.getMessage()),
        failure);
  }

  private static final class Stretch implements Iterator<Entry> {
    private final FileChannel file;
    private ByteBuffer buffer = ByteBuffer.allocate(0);
    private long position;
    private int remaining;

    Stretch(FileChannel file, long position, int count) {
      this.file = file;
      this.position = position;
      remaining = count;
    }

    @Override
    public boolean hasNext() {
      return remaining > 0;
    }

    @Override
    public Entry next() {
      remaining--;
      fill(KEY_BYTES);
      Entry entry =
          new Entry(
              buffer.getLong(),
              buffer.getLong(),
              buffer.getDouble(),
              buffer.getLong(),
              new byte[buffer.getInt()]);
      fill(entry.content().length);
      buffer.get(entry.content());
      return entry;
    }

    private void fill(int needed) {
      if (buffer.remaining() >= needed) {
        return;
      }
      buffer =
          buffer.capacity() < needed
              ? ByteBuffer.allocate(Math.max(needed, READ_BUFFER)).put(buffer)
              : buffer.compact();
      try {
        while (buffer.position() < needed) {
          int count = file.read(buffer, position);
          if (count < 0) {
            throw new IOException("the file was cut short");
          }
          position += count;
        }
      } catch (IOException failure) {
        throw refusal(failure);
      }
      buffer.flip();
    }
  }
}
