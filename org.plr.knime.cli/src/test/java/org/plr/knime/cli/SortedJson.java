package org.plr.knime.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes JSON again with the keys of each object in alphabetical order, as many tools do. */
final class SortedJson {
  private SortedJson() {}

  static String of(String json) throws IOException {
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      parser.nextToken();
      return value(parser);
    }
  }

  private static String value(JsonParser parser) throws IOException {
    List<String> items = new ArrayList<>();
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        items.add(quoted(name) + ":" + value(parser));
      }
      return items.stream().sorted().collect(Collectors.joining(",", "{", "}"));
    } else if (parser.currentToken() == JsonToken.START_ARRAY) {
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return "[" + String.join(",", items) + "]";
    }
    return parser.currentToken() == JsonToken.VALUE_STRING
        ? quoted(parser.getText())
        : parser.getText();
  }

  private static String quoted(String text) {
    return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
  }
}
