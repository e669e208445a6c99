package org.plr.knime.core.table.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.plr.knime.core.table.internal.support.Heap;

/**
 * The tokens of a JSON document, with each object's members in the order in which they are asked
 * for. A member that comes too early, as after another tool has sorted the keys, is put aside.
 */
final class JsonMembers {
  private final JsonFactory factory;
  private final JsonParser document;

  /** For each open object, its members that were put aside. */
  private final Deque<Map<String, byte[]>> early = new ArrayDeque<>();

  /** The members that are being read back, innermost first. */
  private final Deque<Source> sources = new ArrayDeque<>();

  private double bytesAside;
  private boolean reordered;

  private static final class Source {
    final JsonParser json;

    /** Whether the parser stands on a token that has been looked at but not taken. */
    boolean peeked;

    Source(JsonParser json) {
      this.json = json;
    }
  }

  JsonMembers(JsonFactory factory, JsonParser document) {
    this.factory = factory;
    this.document = document;
    sources.push(new Source(document));
  }

  /** Whether any member has come out of order. */
  boolean isReordered() {
    return reordered;
  }

  boolean hasPutAside(String name) {
    return early.stream().anyMatch(members -> members.containsKey(name));
  }

  /** Holds the text or number of the token last taken. */
  JsonParser parser() {
    return sources.element().json;
  }

  /** Goes to the value of a member of the open object; false if there is none of that name. */
  boolean find(String name) throws IOException {
    peek();
    byte[] aside = early.element().remove(name);
    if (aside != null) {
      bytesAside -= aside.length;
      sources.push(new Source(factory.createParser(aside)));
      return true;
    }
    while (skip(JsonToken.FIELD_NAME)) {
      String found = parser().currentName();
      if (found.equals(name)) {
        return true;
      }
      reordered = true;
      early.element().put(found, copyValue(found));
    }
    return false;
  }

  /** Takes a token if it comes next. An object ends only once all its members have been read. */
  boolean skip(JsonToken token) throws IOException {
    if (peek() != token || (token == JsonToken.END_OBJECT && !early.element().isEmpty())) {
      return false;
    }
    sources.element().peeked = false;
    if (token == JsonToken.START_OBJECT) {
      early.push(new HashMap<>());
    } else if (token == JsonToken.END_OBJECT) {
      early.pop();
    }
    return true;
  }

  @Nullable JsonToken peek() throws IOException {
    Source source = sources.element();
    if (!source.peeked) {
      source.json.nextToken();
      source.peeked = true;
    }
    if (source.json.currentToken() == null && source.json != document) {
      sources.pop().json.close();
      return peek();
    }
    return source.json.currentToken();
  }

  private byte[] copyValue(String name) throws IOException {
    JsonParser json = parser();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytesAside += 128 + 2.0 * name.length();
    try (JsonGenerator copy = factory.createGenerator(bytes)) {
      do {
        if (json.nextToken().isNumeric()) {
          copy.writeNumber(json.getText());
        } else {
          copy.copyCurrentEvent(json);
        }
        Heap.requireForResult(
            bytesAside + 2.0 * bytes.size(),
            "A file whose keys are not in the order that PLR writes",
            "use a saved model as it was written");
      } while (!copy.getOutputContext().inRoot());
    }
    bytesAside += bytes.size();
    return bytes.toByteArray();
  }
}
