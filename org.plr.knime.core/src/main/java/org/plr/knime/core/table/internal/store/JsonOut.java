package org.plr.knime.core.table.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.internal.support.Words;

/** Writes one JSON document, member by member, and sums its values. */
public final class JsonOut {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .build();

  private final JsonGenerator json;
  private final DefaultPrettyPrinter indented =
      new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n"));
  private final Checksum checksum = new Checksum();

  /** Opens the document with its format and version. */
  public JsonOut(OutputStream out, String format) throws IOException {
    json = FACTORY.createGenerator(out);
    json.setPrettyPrinter(indented);
    json.writeStartObject();
    name("format").text(format);
    name("version").whole(FormatVersion.CURRENT);
  }

  JsonOut name(String name) throws IOException {
    json.writeFieldName(name);
    checksum.add(name);
    return this;
  }

  void text(@Nullable String value) throws IOException {
    if (value == null) {
      absent();
    } else {
      json.writeString(value);
      checksum.add(value);
    }
  }

  void texts(List<String> values) throws IOException {
    beginArray();
    for (String value : values) {
      text(value);
    }
    endArray();
  }

  void word(Enum<?> constant) throws IOException {
    text(Words.of(constant));
  }

  void whole(int value) throws IOException {
    json.writeNumber(value);
    checksum.add((double) value);
  }

  void number(double value) throws IOException {
    json.writeNumber(EncodedNumbers.requireFinite(json.getOutputContext().getCurrentName(), value));
    checksum.add(value);
  }

  void number(OptionalDouble value) throws IOException {
    if (value.isPresent()) {
      number(value.getAsDouble());
    } else {
      absent();
    }
  }

  void numbers(EncodedNumbers numbers) throws IOException {
    json.writeRawValue(numbers.text);
    checksum.add(numbers.values);
  }

  void flag(boolean value) throws IOException {
    json.writeBoolean(value);
    checksum.add(Boolean.toString(value));
  }

  void absent() throws IOException {
    json.writeNull();
  }

  void beginObject() throws IOException {
    json.writeStartObject();
  }

  void endObject() throws IOException {
    json.writeEndObject();
  }

  /** Begins a list whose items each take one line, without spaces. */
  void beginLines() throws IOException {
    beginArray();
    json.setPrettyPrinter(
        new MinimalPrettyPrinter() {
          @Override
          public void beforeArrayValues(JsonGenerator generator) throws IOException {
            generator.writeRaw('\n');
          }

          @Override
          public void writeArrayValueSeparator(JsonGenerator generator) throws IOException {
            generator.writeRaw(",\n");
          }
        });
  }

  void endLines() throws IOException {
    json.setPrettyPrinter(indented);
    endArray();
  }

  void beginArray() throws IOException {
    json.writeStartArray();
  }

  void endArray() throws IOException {
    json.writeEndArray();
  }

  /** Writes the sum of all that went before. */
  public void checksum() throws IOException {
    json.writeStringField("checksum", checksum.text());
  }

  public void finish() throws IOException {
    endObject();
    json.writeRaw('\n');
    json.close();
  }
}
