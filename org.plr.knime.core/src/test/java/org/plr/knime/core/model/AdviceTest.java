package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The verdicts on a series speak of what is reported, and of the real cause. */
class AdviceTest {
  @Test
  void outagesAreBlamedOnTheirCodeAndNotOnTheFit() {
    SeriesModel model = new SeriesModel(Settings.forColumns(List.of("y")).build());
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < 1400; row++) {
      boolean out = List.of(15, 26, 40, 47).contains(row / 20);
      model.next(out ? -200 : 15 + 4 * Math.sin(Math.PI * row / 12) + random.nextGaussian());
    }
    assertEquals(
        List.of(Warning.Kind.MISSING_CODE), model.warnings().stream().map(Warning::kind).toList());
  }

  @Test
  void aSlowStablePlantIsCalledStable() {
    SeriesModel model =
        new SeriesModel(Settings.forColumns(List.of("y")).inputs(List.of("u")).build());
    SplittableRandom random = new SplittableRandom(2);
    double level = 0;
    for (int row = 0; row < 700; row++) {
      double input = row / 120 % 3;
      model.next(60 + level + 0.01 * random.nextGaussian(), input);
      level += 0.05 * (input - level);
    }
    assertTrue(model.diagnostics().get(0).stable());
    assertEquals(List.of(), model.warnings());
  }
}
