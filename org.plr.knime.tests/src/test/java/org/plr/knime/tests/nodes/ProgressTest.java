package org.plr.knime.tests.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.knime.core.node.DefaultNodeProgressMonitor;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.NodeProgressMonitor;
import org.plr.knime.nodes.table.RowProgress;

/** What the progress bar says in each phase of a run. */
class ProgressTest {
  private final NodeProgressMonitor bar = new DefaultNodeProgressMonitor();
  private final RowProgress progress =
      new RowProgress(new ExecutionMonitor(bar), OptionalLong.of(20_000));

  @Test
  void countsRowsAndThenSeries() throws Exception {
    progress.rows(4096, 0);
    assertEquals("4,096 of 20,000 rows read", bar.getMessage());
    progress.rows(20_000, 10_000);
    assertEquals("Row 10,000 of 20,000", bar.getMessage());
    double halfway = bar.getProgress();
    progress.series(20_000, 2, 10);
    assertEquals("20,000 rows done; fitting series 3 of 10", bar.getMessage());
    assertTrue(halfway > 0 && bar.getProgress() > halfway);
  }

  @Test
  void theBarStaysWhileATableIsReadAgain() throws Exception {
    progress.rows(20_000, 10_000);
    double halfway = bar.getProgress();

    progress.rows(100, 0);

    assertEquals(halfway, bar.getProgress());
  }

  @Test
  void aLongStepCountsItsSeconds() throws Exception {
    progress.series(20_000, 0, 1);
    Thread.sleep(1100);
    progress.series(20_000, 0, 1);

    assertTrue(bar.getMessage().matches(".* the series \\(\\d+ s\\)"), bar::getMessage);
  }
}
