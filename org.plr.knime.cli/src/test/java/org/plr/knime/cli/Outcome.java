package org.plr.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a run of the real command left. Arguments are paths, or texts that are split at spaces. */
record Outcome(int code, String out, String err) {
  /** The lines that appear only when the machine is slow. */
  static final String PROGRESS = "(?m)^([\\d,]+ rows|Writing ).*\\R";

  static Outcome withInput(String standardInput, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Plr.run(
            new ByteArrayInputStream(standardInput.getBytes(UTF_8)),
            new PrintWriter(out),
            new PrintWriter(err),
            words(arguments).toArray(String[]::new));
    return new Outcome(code, out.toString(), err.toString().replaceAll(PROGRESS, ""));
  }

  static Outcome succeeds(Object... arguments) {
    Outcome outcome = withInput("", arguments);
    assertEquals(0, outcome.code, outcome.err);
    return outcome;
  }

  /** Asserts exit code 2 and a single line that holds the expected text. */
  static void refused(String expected, Object... arguments) {
    Outcome outcome = withInput("", arguments);
    assertEquals(2, outcome.code, outcome.err);
    assertEquals(1, outcome.err.lines().count(), outcome.err);
    assertTrue(outcome.err.contains(expected), outcome.err);
    assertEquals("", outcome.out);
  }

  static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(
            each ->
                each instanceof String text
                    ? Arrays.stream(text.strip().split(" +"))
                    : Stream.of(each.toString()))
        .toList();
  }
}
