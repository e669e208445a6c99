package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.cli.Outcome.refused;
import static org.plr.knime.cli.Outcome.succeeds;
import static org.plr.knime.cli.TestFiles.CLEAN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.basis.PoleDesigns;
import org.plr.knime.core.basis.Poles;

class DesignCommandTest {
  @TempDir Path out;

  private static Poles printed(Object... arguments) {
    return Poles.parse(succeeds(arguments).out());
  }

  @Test
  void printsTheJoinedDesignsExactly() {
    Poles expected =
        PoleDesigns.join(
            List.of(
                PoleDesigns.timeConstants(2, 100, 3),
                PoleDesigns.laguerre(5, 2),
                PoleDesigns.kautz(11, 30, 1),
                PoleDesigns.kautz(7, 9, 2),
                PoleDesigns.season(12, 3),
                Poles.parse("-0.5")));
    assertEquals(
        expected,
        printed(
            "design --time-constants 2,100,3 --laguerre 5,2 --kautz 11,30 --kautz 7,9,2",
            "--season 12,3 --poles -0.5"));
  }

  @Test
  void itsTableOfPolesReadsBack() throws IOException {
    Poles designed = printed("design --poles 0.5x2,0.6+0.3i --lags 9 --out", out);

    assertEquals(
        Set.of("poles.csv", "basis-functions.csv", "basis-matrices.csv", "basis.html"),
        TestFiles.contents(out).keySet());
    Path table = out.resolve("poles.csv");
    assertEquals(designed, printed("design --table", table));
    refused("would replace the input", "design --table", table, "--out", out);

    Path own = Files.writeString(out.resolve("own.csv"), "re;im\n0,5;\n0,6;0,3\n");
    assertEquals(
        Poles.parse("0.5,0.6+0.3i"),
        printed("design --real-column re --imaginary-column im --table", own));
  }

  @Test
  void estimatedPolesGoStraightIntoIdentify() throws IOException {
    String options = succeeds("design --as-options --column value --estimate", CLEAN).out();
    assertTrue(options.startsWith("--past-poles="), options);

    succeeds("identify", CLEAN, "--column value", options, "--out", out);

    // The series was simulated with innovations of size 1.
    assertEquals(1, TestFiles.numbers(out.resolve("diagnostics.csv"), "rmse")[0], 0.15);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--lags 3|Choose a design",
        "--laguerre 5|write --laguerre TIME,COUNT",
        "--laguerre 5,2.5|whole counts",
        "--kautz 1,2,3,4|write --kautz",
        "--time-constants 9,2,3|swap them",
        "--column value|--estimate FILE"
      })
  void badDesignsGetOneLine(String options, String expected) {
    refused(expected, "design", options);
  }
}
