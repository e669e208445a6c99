package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.plr.knime.cli.TestFiles.column;
import static org.plr.knime.cli.TestFiles.numbers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command against NumPy's dense solution of the normal equations at every row. */
class ReferenceCasesTest {
  @TempDir Path out;

  static Stream<Arguments> cases() {
    return Stream.of(
            "one-column",
            "forgetting",
            "order-64",
            "zero-and-negative-poles",
            "complex-poles",
            "past-values",
            "two-columns",
            "two-columns-one-input")
        .flatMap(name -> Stream.of(Arguments.of(name, "srdf"), Arguments.of(name, "dense")));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agrees(String name, String engine) throws IOException {
    Outcome.succeeds(command(name, engine));
    assertAgrees(name, 1e-8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one-column", "forgetting", "two-columns"})
  void publishedAgreesWhereItAcceptsThePoles(String name) throws IOException {
    Outcome.succeeds(command(name, "published"));
    assertAgrees(name, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "order-64",
        "zero-and-negative-poles",
        "complex-poles",
        "past-values",
        "two-columns-one-input"
      })
  void publishedRefusesTheOthersAndNamesSrdf(String name) throws IOException {
    Outcome.refused("srdf", command(name, "published"));
  }

  private static Path file(String name, String file) {
    return TestFiles.RESOURCES.resolve("reference").resolve(name).resolve(file);
  }

  private Object[] command(String name, String engine) throws IOException {
    String options = Files.readString(file(name, "options.txt"));
    return new Object[] {
      "identify",
      file(name, "series.csv"),
      options,
      "--frequencies 0 --engine",
      engine,
      "--out",
      out
    };
  }

  private void assertAgrees(String name, double tolerance) throws IOException {
    Path expected = file(name, "predictions.csv");
    for (String column : TestFiles.rows(expected).get(0).getHeader()) {
      assertArrayEquals(
          numbers(expected, column), numbers(out.resolve("predictions.csv"), column), tolerance);
    }
    expected = file(name, "impulse-response.csv");
    Path actual = out.resolve("impulse-response.csv");
    for (String key : List.of("source", "target", "lag")) {
      assertEquals(column(expected, key), column(actual, key));
    }
    assertArrayEquals(numbers(expected, "response"), numbers(actual, "response"), tolerance);
  }
}
