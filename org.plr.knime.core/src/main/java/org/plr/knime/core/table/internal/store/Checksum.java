package org.plr.knime.core.table.internal.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;

/** A CRC-32 of a file's values. It ignores layout, so re-indenting a file does not change it. */
final class Checksum {
  private final CRC32 crc = new CRC32();

  void add(String text) {
    crc.update(text.getBytes(StandardCharsets.UTF_8));
    crc.update(0);
  }

  void add(double... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
    for (double number : numbers) {
      // Some JSON tools write -0.0 as 0.
      bytes.putDouble(number + 0.0);
    }
    crc.update(bytes.array());
  }

  String text() {
    return String.format("%08x", crc.getValue());
  }
}
