package org.plr.knime.core.table.internal.run.feed;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Values packed into bytes, to be taken out in the same order. */
public final class Packet {
  private static final int LONGEST_COUNT = 10;

  private ByteBuffer bytes;

  /** An empty one, to put values in. */
  public Packet() {
    bytes = ByteBuffer.allocate(256);
  }

  /** One to take the values of {@link #drain} from. */
  public Packet(byte[] packed) {
    bytes = ByteBuffer.wrap(packed);
  }

  /** Returns what has been put in, and starts anew. */
  public byte[] drain() {
    byte[] packed = Arrays.copyOf(bytes.array(), bytes.position());
    bytes.clear();
    return packed;
  }

  public void putDouble(double value) {
    room(Double.BYTES).putDouble(value);
  }

  public double takeDouble() {
    return bytes.getDouble();
  }

  /** Seven bits a byte, so that a small number that is not negative takes little room. */
  public void putCount(long value) {
    room(LONGEST_COUNT);
    long rest = value;
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      bytes.put((byte) (rest | 0x80));
    }
    bytes.put((byte) rest);
  }

  public long takeCount() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes.get();
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  /** Char by char, as an encoding would lose half of a surrogate pair. */
  public void putText(String text) {
    putCount(text.length());
    for (int at = 0; at < text.length(); at++) {
      putCount(text.charAt(at));
    }
  }

  public String takeText() {
    char[] text = new char[(int) takeCount()];
    for (int at = 0; at < text.length; at++) {
      text[at] = (char) takeCount();
    }
    return new String(text);
  }

  private ByteBuffer room(int more) {
    if (bytes.remaining() < more) {
      bytes = ByteBuffer.allocate(2 * bytes.capacity()).put(bytes.flip());
    }
    return bytes;
  }
}
