package org.plr.knime.core.plot;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.model.Estimate;

class TextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.80071|0.0022|0.8007|0.7985 to 0.8029",
        "257.4|34|257|223 to 291",
        "5127571|300000|5,128,000|4,828,000 to 5,428,000",
        "-0.001|0.3|0.00|−0.30 to 0.30",
        "5|0|5|5 to 5",
        "2e-100|1e-100|2e−100|1e−100 to 3e−100"
      })
  void anEstimateHasTheDigitsThatItsIntervalWarrants(
      double value, double margin, String text, String range) {
    Estimate estimate =
        new Estimate(value, Optional.of(new Estimate.Interval(value - margin, value + margin)));

    assertEquals(text, Text.value(estimate));
    assertEquals(range, Text.range(estimate).orElseThrow());
  }
}
