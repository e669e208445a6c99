package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs written against a release go on compiling. Never edit a list: add the next one. */
class ReleasedApiTest {
  private static final Set<String> PRESENT = Signatures.ofPublicApi();

  private static List<String> released(String version) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/api", version + ".txt"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0"})
  void everySignatureIsStillThere(String version) throws IOException {
    assertEquals(
        List.of(), released(version).stream().filter(line -> !PRESENT.contains(line)).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0"})
  void noInterfaceAsksMoreOfItsImplementations(String version) throws IOException {
    List<String> released = released(version);
    assertEquals(
        List.of(),
        PRESENT.stream()
            .filter(line -> line.contains(": abstract ") && !released.contains(line))
            .filter(line -> released.contains(line.substring(0, line.indexOf(':')) + ": interface"))
            .toList());
  }
}
