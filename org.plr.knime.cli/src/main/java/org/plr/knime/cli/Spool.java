package org.plr.knime.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what has been read of a pipe, so that it can be read again: the start in memory, and the
 * rest in a temporary file that the system removes when it is closed or the process ends. If that
 * file cannot be written, the present reading goes on without it.
 */
final class Spool implements Source {
  private static final int IN_MEMORY = 1 << 22;

  private final InputStream pipe;
  private byte[] start = new byte[1 << 16];
  private int startLength;
  private @Nullable FileChannel rest;
  private long restLength;
  private long taken;
  private boolean keeping = true;
  private boolean ended;

  Spool(InputStream pipe) {
    this.pipe = pipe;
  }

  @Override
  public InputStream open() throws IOException {
    if (startLength + restLength < taken) {
      throw new IOException("it must be read again, and there was no room for a temporary copy");
    }
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] target, int offset, int length) throws IOException {
        int count = readAt(position, target, offset, length);
        position += Math.max(0, count);
        return count;
      }
    };
  }

  @Override
  public boolean canReopen() {
    return keeping;
  }

  @Override
  public void readOnce() {
    keeping = false;
  }

  @Override
  public long size() {
    return 0;
  }

  @Override
  public void close() throws IOException {
    try (pipe) {
      if (rest != null) {
        rest.close();
      }
    }
  }

  private int readAt(long position, byte[] target, int offset, int length) throws IOException {
    if (position < startLength) {
      int count = (int) Math.min(length, startLength - position);
      System.arraycopy(start, (int) position, target, offset, count);
      return count;
    } else if (rest != null && position < startLength + restLength) {
      int count = (int) Math.min(length, startLength + restLength - position);
      return rest.read(ByteBuffer.wrap(target, offset, count), position - startLength);
    }
    int count = ended ? -1 : pipe.read(target, offset, length);
    ended = count < 0;
    taken += Math.max(0, count);
    if (keeping && count > 0) {
      try {
        keep(target, offset, count);
      } catch (IOException noRoom) {
        keeping = false;
      }
    }
    return count;
  }

  private void keep(byte[] bytes, int offset, int count) throws IOException {
    if (rest == null && startLength + count <= IN_MEMORY) {
      if (startLength + count > start.length) {
        start = Arrays.copyOf(start, Math.min(IN_MEMORY, 2 * (startLength + count)));
      }
      System.arraycopy(bytes, offset, start, startLength, count);
      startLength += count;
      return;
    }
    if (rest == null) {
      rest =
          FileChannel.open(
              Files.createTempFile("plr-input-", ".tmp"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    for (ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, count); buffer.hasRemaining(); ) {
      rest.write(buffer);
    }
    restLength += count;
  }
}
