package org.plr.knime.core.plot;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON object of text, flags, numbers, arrays of doubles, lists and other such objects. */
final class Json {
  private static final JsonFactory FACTORY = new JsonFactory();
  private static final int DIGITS = 6;

  private final Map<String, Object> fields = new LinkedHashMap<>();

  /** A section of a page, which the script of that name draws. */
  static Json section(String type) {
    return new Json().with("type", type);
  }

  /** Sections that stay folded until the reader opens them. */
  static Json folded(String title, String hint, List<Json> sections) {
    return section("folded").with("title", title).with("hint", hint).with("sections", sections);
  }

  Json with(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  /** Adds values without the digits that no reader can see, which would treble the page. */
  Json withRounded(String name, double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double span = range.getMax() - range.getMin();
    return with(name, Arrays.stream(values).map(value -> rounded(value, span)).toArray());
  }

  /** Keeps six digits of the value, or of the span where a series lies far from zero. */
  private static double rounded(double value, double span) {
    double size = span > 0 ? Math.min(Math.abs(value), span) : Math.abs(value);
    double decimals = DIGITS - 1 - Math.floor(Math.log10(size));
    double scale = Math.pow(10, Math.abs(decimals));
    double result =
        decimals > 0 ? Math.rint(value * scale) / scale : Math.rint(value / scale) * scale;
    return Double.isFinite(result) ? result : value;
  }

  /** The JSON text, which holds no "&lt;" and so cannot end the script element around it. */
  String forScriptElement() {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(this, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString().replace("<", "\\u003c").replace(">", "\\u003e");
  }

  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Json object) {
      out.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        out.writeFieldName(field.getKey());
        write(field.getValue(), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object element : list) {
        write(element, out);
      }
      out.writeEndArray();
    } else if (value instanceof double[] numbers) {
      out.writeStartArray();
      for (double number : numbers) {
        writeNumber(number, out);
      }
      out.writeEndArray();
    } else if (value instanceof Number number) {
      writeNumber(number.doubleValue(), out);
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else {
      out.writeString((String) value);
    }
  }

  private static void writeNumber(double number, JsonGenerator out) throws IOException {
    if (!Double.isFinite(number)) {
      out.writeNull();
    } else if (number == Math.rint(number) && Math.abs(number) < 1e15) {
      out.writeNumber((long) number);
    } else {
      out.writeNumber(number);
    }
  }
}
