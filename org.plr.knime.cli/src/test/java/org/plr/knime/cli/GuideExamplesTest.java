package org.plr.knime.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The guides' simulated examples, whose true answers are known. */
class GuideExamplesTest {
  private static final Path EXAMPLES = Path.of("..", "examples");

  @Test
  void theShopsPromotionActsOnItsOwnDayAlone(@TempDir Path out) {
    String summary =
        Outcome.succeeds(
                "identify",
                EXAMPLES.resolve("store_sales.csv"),
                "--column=units --time=date --input=price --input=promo --holidays=DE",
                "--future-inputs",
                EXAMPLES.resolve("store_plan.csv"),
                "--out",
                out)
            .out();

    assertTrue(
        summary.matches("(?s).*\"promo\" at 1 raises \"units\" by (39|40)\\.\\d%\\.\\R.*"),
        summary);
    assertFalse(summary.contains("days later"), summary);
  }
}
