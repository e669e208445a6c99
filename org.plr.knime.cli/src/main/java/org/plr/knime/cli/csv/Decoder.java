package org.plr.knime.cli.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.InvalidInputException;

/**
 * Turns a file's bytes into text, and never replaces one that it cannot read. Without a byte-order
 * mark or a given encoding the file is UTF-8, or else Windows-1252 for as long as that gives
 * Western European text.
 */
final class Decoder extends Reader {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final String WESTERN_SIGNS = "\u00A0°€£¥§±²³×·©®™‰½¼¾¿¡«»–—‘’“”„…•´";
  private static final List<Charset> MARKED =
      List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

  private final InputStream source;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).limit(0);
  private final CharBuffer text = CharBuffer.allocate(1 << 16).limit(0);
  private CharsetDecoder decoder;
  private boolean mayGuess;
  private boolean guessed;
  private boolean ended;
  private boolean failed;
  private int accentsInSequence;
  private long bytesRead;

  /** Thrown once all the text before the bad byte has been read, so the reader knows the line. */
  static final class WrongEncoding extends IOException {
    private static final long serialVersionUID = 1L;

    WrongEncoding(Charset charset) {
      super(charset.name());
    }

    InvalidInputException at(long line) {
      return new InvalidInputException(
          "Line "
              + line
              + " is not "
              + getMessage()
              + " text; name the file's encoding with --encoding, such as windows-1252,"
              + " windows-1251 or GBK.",
          this);
    }
  }

  Decoder(InputStream source, @Nullable Charset given) throws IOException {
    this.source = source;
    while (bytes.remaining() < 8 && !ended) {
      fill();
    }
    String start = new String(bytes.array(), 0, Math.min(8, bytes.limit()), ISO_8859_1);
    refuseOtherFormats(start);
    Charset charset = skipByteOrderMark(start);
    charset = charset == null ? given : charset;
    if (charset == null && start.matches("(?s)[^\0]\0[^\0]\0.*")) {
      charset = UTF_16LE;
    } else if (charset == null && start.matches("(?s)\0[^\0]\0[^\0].*")) {
      charset = UTF_16BE;
    }
    mayGuess = charset == null;
    decoder = (charset == null ? UTF_8 : charset).newDecoder();
  }

  private static void refuseOtherFormats(String start) {
    if (start.startsWith("PK\3\4") || start.startsWith("\u00D0\u00CF\21\u00E0")) {
      throw new InvalidInputException(
          "The file is a workbook or an archive, not text; save the table as CSV.");
    }
    if (start.startsWith("\37\u008B")) {
      throw new InvalidInputException(
          "The file is compressed; unpack it, or pipe it in: gunzip -c FILE | plr identify - ...");
    }
  }

  private @Nullable Charset skipByteOrderMark(String start) {
    for (Charset charset : MARKED) {
      String mark = new String("\uFEFF".getBytes(charset), ISO_8859_1);
      if (start.startsWith(mark)) {
        bytes.position(mark.length());
        return charset;
      }
    }
    return null;
  }

  /** Whether the text was taken for Windows-1252 without being told so. */
  boolean guessed() {
    return guessed;
  }

  long bytesRead() {
    return bytesRead;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    while (!text.hasRemaining()) {
      if (failed) {
        throw new WrongEncoding(guessed ? UTF_8 : decoder.charset());
      }
      if (ended && !bytes.hasRemaining()) {
        return -1;
      }
      decodeMore();
    }
    int count = Math.min(length, text.remaining());
    text.get(buffer, offset, count);
    return count;
  }

  private void decodeMore() throws IOException {
    int before = bytes.position();
    CoderResult result = decoder.decode(bytes, text.clear(), ended);
    text.flip();
    // More bytes than characters: real UTF-8, so the file cannot be in a code page.
    mayGuess &= bytes.position() - before == text.limit();
    if (guessed) {
      cutAtForeignText();
    }
    if (result.isError() && mayGuess) {
      decoder = WESTERN.newDecoder();
      mayGuess = false;
      guessed = true;
    } else if (result.isError()) {
      failed = true;
    } else if (result.isUnderflow() && !ended) {
      fill();
    }
  }

  /** Other scripts show as runs of accents or as odd signs. */
  private void cutAtForeignText() {
    for (int i = 0; i < text.limit(); i++) {
      char c = text.get(i);
      boolean accent = c >= 0x80 && Character.isLetter(c);
      accentsInSequence = accent ? accentsInSequence + 1 : 0;
      if (accentsInSequence > 2 || (c >= 0x80 && !accent && WESTERN_SIGNS.indexOf(c) < 0)) {
        failed = true;
        text.limit(i);
      }
    }
  }

  private void fill() throws IOException {
    bytes.compact();
    int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytesRead += Math.max(count, 0);
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
