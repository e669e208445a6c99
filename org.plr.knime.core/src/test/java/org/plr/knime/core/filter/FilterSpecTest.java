package org.plr.knime.core.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.internal.dense.TriangularFactor;
import org.plr.knime.core.internal.StateExchange;

class FilterSpecTest {
  private static final FilterSpec DENSE = Problem.of(1, 1, "0.5,0.2").spec(Engine.DENSE);

  @ParameterizedTest
  @CsvSource({
    "SRDF, '', 1, 1, 1, 1, has no poles",
    "SRDF, 0.5, 0, 1, 1, 1, columns to predict is 0",
    "SRDF, 0.5, 1, 0, 1, 1, forgetting factor is 0.0",
    "DENSE, 0.5, 1, 1.01, 1, 1, forgetting factor is 1.01",
    "SRDF, 0.5, 1, NaN, 1, 1, forgetting factor is NaN",
    "SRDF, 0.5, 1, 1, 0, 1, prior is 0.0",
    "SRDF, 0.5, 1, 1, Infinity, 1, prior is Infinity",
    "LMS, 0.5, 1, 1, 1, 0, step size is 0.0",
    "LMS, 0.5, 1, 1, 1, 1.5, step size is 1.5",
    "SRDF, 0.5, 1, 0.25, 1, 1, The pole 0.5 decays too slowly",
    "DENSE, '0.1,0.7+0.7i', 1, 0.95, 1, 1, The pole 0.7+0.7i decays too slowly"
  })
  void refusesBadSettings(
      Engine engine,
      String poles,
      int targets,
      double forgetting,
      double prior,
      double stepSize,
      String message) {
    TibBasis basis = TibBasis.of(Poles.parse(poles));
    assertRefused(
        message, () -> new FilterSpec(engine, basis, targets, forgetting, prior, stepSize));
  }

  @ParameterizedTest
  @CsvSource({"0.999, 0.99", "0.5, 0.25", "-0.9999999, 0.999999", "0.1, 1e-5", "0.95, 0.9"})
  void bothRemediesForASlowPoleWork(String pole, double forgetting) {
    String message =
        assertThrows(
                InvalidInputException.class,
                () -> Problem.of(forgetting, 1, pole).spec(Engine.SRDF))
            .getMessage();
    Matcher remedies = Pattern.compile("to (\\S+) or more.* to (\\S+) or less").matcher(message);
    assertTrue(remedies.find(), message);

    for (Problem mended :
        new Problem[] {
          Problem.of(Double.parseDouble(remedies.group(1)), 1, pole),
          Problem.of(forgetting, 1, remedies.group(2))
        }) {
      Filter filter = mended.create(Engine.SRDF);
      mended.feed(new Random(1), 20, filter);
      assertTrue(Double.isFinite(mended.predict(filter)[0]), message);
    }
  }

  @Test
  void denseRefusesAnOrderThatWouldExhaustTheHeap() {
    assertRefused(
        "use the srdf engine", () -> TriangularFactor.checkFitsInMemory(4096, false, 128L << 20));
    TriangularFactor.checkFitsInMemory(1024, false, 128L << 20);
  }

  @Test
  void refusesBadStartValues() {
    StartValues rest = StartValues.AT_REST;
    assertRefused("Expected 1 rows", () -> DENSE.create(new double[2][4]));
    assertRefused("Entry 2 of row 1", () -> DENSE.create(new double[][] {{0, 0, Double.NaN, 0}}));
    assertRefused("imaginary part", () -> DENSE.create(rest.withState(new double[] {0, 1, 0, 0})));
    assertRefused(
        "not Hermitian at row 2, column 1",
        () -> DENSE.create(rest.withCovariance(new double[][] {{2, 0, 1, 0}, {0, 0, 2, 0}})));
    assertRefused(
        "not positive definite",
        () -> DENSE.create(rest.withCovariance(new double[][] {{1, 0, 2, 0}, {2, 0, 1, 0}})));
    assertRefused(
        "Only the dense and published",
        () -> Problem.of(1, 1, "0.5").create(Engine.SRDF, rest.withState(new double[2])));
  }

  /** Stored models depend on these. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "SRDF | 0.5 | whitenedState whitenedCoefficients.0 driveEnergy driveCoefficients.0",
        "SRDF | 0.5;0 | whitenedState whitenedCoefficients.0 driveEnergy ownCoefficients"
            + " channelCoupling.1 rotationPoles rotationGains"
            + " directionError rowsSinceRepair",
        "DENSE | 0.5 | state covarianceFactor whitenedCoefficients.0",
        "LMS | 0.5i | state state.imaginary weights.0 weights.0.imaginary"
      })
  void savesUnderFixedNames(Engine engine, String poles, String names) {
    Filter filter = Problem.of(1, 1, poles.split(";")).create(engine);

    assertEquals(names, String.join(" ", StateExchange.save(filter::exchange).keySet()));
  }

  @ParameterizedTest
  @CsvSource({"SRDF, driveEnergy", "SRDF, rotationGains", "DENSE, covarianceFactor"})
  void refusesASavedStateThatNoFilterCouldHave(Engine engine, String entry) {
    Filter filter = Problem.of(1, 1, "0.5", "0").create(engine);
    Map<String, double[]> saved = StateExchange.save(filter::exchange);
    saved.get(entry)[0] = 0;

    assertRefused("damaged", () -> StateExchange.restore(saved, filter::exchange));
  }

  private static void assertRefused(String part, Executable action) {
    String message = assertThrows(InvalidInputException.class, action).getMessage();
    assertTrue(message.contains(part), message);
  }
}
