package org.plr.knime.core.table.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.table.internal.support.Heap;
import org.plr.knime.core.table.internal.support.Words;

/** Reads one JSON document whose members are known, and refuses all else. */
public final class JsonIn {
  private static final int MOST_CHARACTERS = 2_000_000;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(MOST_CHARACTERS)
                  .maxNameLength(50_000)
                  .build())
          .build();

  private final JsonParser document;
  private final JsonMembers members;
  private final Checksum checksum = new Checksum();
  private boolean recognised;
  private int version;

  /** Reads the members after the format and the version. */
  public interface Body<T> {
    T read(JsonIn in, String format) throws IOException;
  }

  /** Reads the members of one object. */
  interface Item<T> {
    T read() throws IOException;
  }

  private JsonIn(JsonParser document) {
    this.document = document;
    members = new JsonMembers(FACTORY, document);
  }

  /**
   * Reads a document.
   *
   * @param what the wanted document in a user's words, such as "model"
   * @param formats the formats that will do
   */
  public static <T> T read(InputStream stream, String what, Set<String> formats, Body<T> body)
      throws IOException {
    Refusals refusals = new Refusals(what);
    JsonIn in = null;
    try (JsonParser parser = FACTORY.createParser(stream)) {
      in = new JsonIn(parser);
      return body.read(in, in.header(refusals, formats));
    } catch (JsonProcessingException | CharConversionException fault) {
      if (in == null || !(in.recognised || in.members.hasPutAside("checksum"))) {
        throw new InvalidInputException(refusals.foreign(), fault);
      }
      if (fault instanceof StreamConstraintsException) {
        throw new InvalidInputException(
            "The saved model is damaged: it holds a text or number that is far too long.", fault);
      }
      int line = in.document.currentLocation().getLineNr();
      throw new InvalidInputException(refusals.cutShort(line), fault);
    }
  }

  private String header(Refusals refusals, Set<String> formats) throws IOException {
    if (!skip(JsonToken.START_OBJECT) || !members.find("format") || !skip(JsonToken.VALUE_STRING)) {
      throw new InvalidInputException(refusals.foreign());
    }
    String format = members.parser().getText();
    if (!formats.contains(format)) {
      throw new InvalidInputException(refusals.otherFormat(format));
    }
    recognised = true;
    checksum.add("format");
    checksum.add(format);
    version = name("version").whole();
    if (version > FormatVersion.CURRENT) {
      throw new InvalidInputException(refusals.newer(version));
    }
    if (version < 1) {
      throw damaged("there is no version " + version);
    }
    return format;
  }

  /** The format version of the document. */
  int version() {
    return version;
  }

  JsonIn name(String expected) throws IOException {
    if (!members.find(expected)) {
      throw damaged("\"" + expected + "\" is absent");
    }
    checksum.add(expected);
    return this;
  }

  /** Takes a null if one comes next. */
  boolean absent() throws IOException {
    return skip(JsonToken.VALUE_NULL);
  }

  String text() throws IOException {
    take(JsonToken.VALUE_STRING, "a text");
    String text = members.parser().getText();
    checksum.add(text);
    return text;
  }

  List<String> texts(int most) throws IOException {
    List<String> texts = new ArrayList<>();
    double bytes = 0;
    for (beginArray(); !endsArray(); ) {
      if (texts.size() == most) {
        throw damaged("a list is too long");
      }
      texts.add(text());
      bytes += 2.0 * texts.get(texts.size() - 1).length();
      Heap.requireForResult(bytes, "The names in the saved model", "check the file");
    }
    return texts;
  }

  /** A list of objects. */
  <T> List<T> objects(int most, Item<T> item) throws IOException {
    List<T> items = new ArrayList<>();
    for (beginArray(); !endsArray(); endObject()) {
      if (items.size() == most) {
        throw damaged("a list is too long");
      }
      beginObject();
      items.add(item.read());
    }
    return items;
  }

  <E extends Enum<E>> E word(Class<E> type) throws IOException {
    String word = text();
    return Words.constant(type, word)
        .orElseThrow(() -> damaged(Words.quote(word) + " is not a known choice"));
  }

  int whole() throws IOException {
    double value = number();
    if ((int) value != value) {
      throw damaged("a whole number should come there");
    }
    return (int) value;
  }

  double number() throws IOException {
    double value = uncountedNumber();
    checksum.add(value);
    return value;
  }

  double[] numbers(long most) throws IOException {
    double[] values = uncountedNumbers(most);
    checksum.add(values);
    return values;
  }

  /** Reads an object of named lists, which count for the checksum only through {@link #count}. */
  Map<String, double[]> entries(long mostBytes) throws IOException {
    Map<String, double[]> entries = new LinkedHashMap<>();
    long room = mostBytes;
    for (beginObject(); !skip(JsonToken.END_OBJECT); ) {
      take(JsonToken.FIELD_NAME, "a name");
      String name = members.parser().currentName();
      room -= 64 + name.length();
      double[] values = uncountedNumbers(room / Double.BYTES);
      room -= (long) Double.BYTES * values.length;
      if (room < 0) {
        throw oversized();
      }
      if (entries.put(name, values) != null) {
        throw damaged("the entry " + Words.quote(name) + " comes twice");
      }
    }
    return version == 1 && members.isReordered() ? new Format1Entries(entries) : entries;
  }

  /** Adds entries to the checksum, once they have been restored from. */
  void count(Map<String, double[]> entries) {
    (version == 1 ? entries : new TreeMap<>(entries))
        .forEach(
            (name, values) -> {
              checksum.add(name);
              checksum.add(values);
            });
  }

  private double[] uncountedNumbers(long most) throws IOException {
    if (skip(JsonToken.VALUE_STRING)) {
      return EncodedNumbers.unpack(members.parser().getText())
          .orElseThrow(() -> damaged("a packed list is not whole"));
    }
    if (members.peek() != JsonToken.START_ARRAY) {
      return new double[] {uncountedNumber()};
    }
    double[] values = new double[16];
    int count = 0;
    for (beginArray(); !endsArray(); count++) {
      if (count >= most) {
        throw oversized();
      }
      if (count == values.length) {
        values = Arrays.copyOf(values, (int) Math.min(2L * count, most));
      }
      values[count] = uncountedNumber();
    }
    return Arrays.copyOf(values, count);
  }

  boolean flag() throws IOException {
    boolean value = skip(JsonToken.VALUE_TRUE);
    if (!value) {
      take(JsonToken.VALUE_FALSE, "true or false");
    }
    checksum.add(Boolean.toString(value));
    return value;
  }

  void beginObject() throws IOException {
    take(JsonToken.START_OBJECT, "an object");
  }

  void endObject() throws IOException {
    take(JsonToken.END_OBJECT, "the end of an object");
  }

  void beginArray() throws IOException {
    take(JsonToken.START_ARRAY, "a list");
  }

  /** Takes the end of an array if it comes next. */
  boolean endsArray() throws IOException {
    return skip(JsonToken.END_ARRAY);
  }

  /** Compares the stored sum with that of all that went before. */
  public void checksum() throws IOException {
    String actual = checksum.text();
    if (!name("checksum").text().equals(actual)) {
      throw new InvalidInputException(
          "The saved model is damaged: its checksum shows that it was changed after it was saved.");
    }
  }

  public void finish() throws IOException {
    endObject();
    if (members.peek() != null) {
      throw damaged("more follows after its end");
    }
  }

  private InvalidInputException oversized() {
    return damaged("it holds more than a model with its settings can");
  }

  InvalidInputException damaged(String fault) {
    return new InvalidInputException(
        "The saved model is damaged at line "
            + document.currentTokenLocation().getLineNr()
            + ": "
            + fault
            + ".");
  }

  private double uncountedNumber() throws IOException {
    if (!skip(JsonToken.VALUE_NUMBER_INT)) {
      take(JsonToken.VALUE_NUMBER_FLOAT, "a number");
    }
    double value = members.parser().getDoubleValue();
    if (!Double.isFinite(value)) {
      throw damaged("a number is too large");
    }
    return value;
  }

  private void take(JsonToken token, String description) throws IOException {
    if (!skip(token)) {
      throw damaged(description + " should come there");
    }
  }

  private boolean skip(JsonToken token) throws IOException {
    return members.skip(token);
  }
}
