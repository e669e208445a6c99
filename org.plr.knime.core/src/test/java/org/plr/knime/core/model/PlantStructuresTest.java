package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.plr.knime.core.model.Plants.answer;
import static org.plr.knime.core.model.Plants.driven;
import static org.plr.knime.core.model.Plants.gain;
import static org.plr.knime.core.model.Plants.holds;
import static org.plr.knime.core.model.Plants.lag;
import static org.plr.knime.core.model.Plants.noise;
import static org.plr.knime.core.model.Plants.summary;
import static org.plr.knime.core.model.Plants.switching;
import static org.plr.knime.core.model.Plants.twoLags;
import static org.plr.knime.core.model.Series.fit;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.InvalidInputException;

/** The order and the dead time that the user sets, and those that the search finds. */
class PlantStructuresTest {
  private static final double[] INPUT = switching(1, 900, 60);
  private static final double[] OUTPUT =
      answer(twoLags(20, 8, 0, 5), INPUT, noise(2, 900, 0.7, 0.01));

  @Test
  void firstOrderWithDeadTimeFollowsTheHalfRule() {
    SeriesModel model = fit(driven().responseOrder(OptionalInt.of(1)), OUTPUT, INPUT);
    assertEquals(1, model.reducedModels().get(0).order());
    assertEquals(5 + 8 / 2.0, summary(model).deadTime().orElseThrow(), 1.5);
    assertEquals(20 + 8 / 2.0, summary(model).timeConstant().orElseThrow(), 2);
    assertEquals(1, gain(model), 0.04);
    assertTrue(holds(summary(model).gain().orElseThrow(), 1));
    assertEquals(
        List.of(1),
        model.structures().stream()
            .filter(ComparedStructure::chosen)
            .map(ComparedStructure::order)
            .toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5, 7.5})
  void aGivenDeadTimeStays(double rows) {
    SeriesModel model = fit(driven().deadTime(OptionalDouble.of(rows)), OUTPUT, INPUT);
    assertEquals(rows, summary(model).deadTime().orElseThrow(), 1e-9);
    assertEquals(1, gain(model), 0.02);
  }

  @Test
  void aGivenDeadTimeThatTheRowsContradictGetsAWarning() {
    SeriesModel model = fit(driven().deadTime(OptionalDouble.of(300)), OUTPUT, INPUT);
    Plants.assertWarns(model, Warning.Kind.POOR_FREE_RUN, "the dead time is in rows");
    assertEquals(List.of(), fit(driven().deadTime(OptionalDouble.of(5)), OUTPUT, INPUT).warnings());
  }

  @Test
  void theStructuresShowWhatEachOrderBuys() {
    List<ComparedStructure> all = fit(driven(), OUTPUT, INPUT).structures();
    assertEquals(List.of(0, 1, 2, 3, 2), all.stream().map(ComparedStructure::order).toList());
    assertTrue(all.get(0).heldOutFit() < all.get(1).heldOutFit());
    assertTrue(all.get(1).heldOutFit() < all.get(2).heldOutFit());
    assertEquals(all.get(2).fit(), all.get(3).fit(), 0.1);
    assertTrue(all.get(4).searched() && all.get(4).chosen());
  }

  @Test
  void anOrderOrADeadTimeThatCannotBeIsRefused() {
    assertThrows(InvalidInputException.class, driven().responseOrder(OptionalInt.of(11))::build);
    assertThrows(
        InvalidInputException.class, driven().deadTime(OptionalDouble.of(Double.NaN))::build);
    assertThrows(
        InvalidInputException.class, driven().inputDelay(5).deadTime(OptionalDouble.of(2))::build);
    assertThrows(
        InvalidInputException.class, Series.settings().responseOrder(OptionalInt.of(1))::build);
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 256, 257, 400, 401, 6_000, 6_001})
  void aSquareWaveGivesATightGainAtAnyLength(int rows) {
    double[] input = IntStream.range(0, rows).mapToDouble(row -> row / 40 % 2).toArray();
    SeriesModel model = fit(driven(), answer(lag(2, 8, 0), input, noise(3, rows, 0, 0.02)), input);
    Estimate.Interval band = summary(model).gain().orElseThrow().interval().orElseThrow();
    assertEquals(2, band.lower(), 0.03);
    assertEquals(2, band.upper(), 0.03);
  }
}
