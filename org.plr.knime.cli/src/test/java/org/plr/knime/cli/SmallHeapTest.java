package org.plr.knime.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class SmallHeapTest {
  private static final int SERIES = 40;
  private static final int ROWS = 4000;

  @TempDir Path folder;

  /** The fits of all series together take about twice this heap. */
  @Test
  @Timeout(600)
  void memoryFollowsTheSeriesBeingWorkedOn() throws Exception {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("item,value"));
    double value = 0;
    for (int row = 0; row < SERIES * ROWS; row++) {
      value = 0.7 * value + random.nextGaussian();
      lines.add(row / ROWS + "," + (float) value);
    }
    Path data = Files.write(folder.resolve("many.csv"), lines);
    Path out = folder.resolve("out");

    Process run =
        new ProcessBuilder(
                Outcome.words(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-Xmx48m -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp",
                    new StringBuilder(System.getProperty("java.class.path")),
                    Plr.class.getName(),
                    "identify",
                    data,
                    "--column value --group item --only forecast,diagnostics,model --out",
                    out))
            .redirectErrorStream(true)
            .start();
    String said = new String(run.getInputStream().readAllBytes(), UTF_8);

    assertEquals(0, run.waitFor(), said);
    assertEquals(SERIES, Set.copyOf(TestFiles.column(out.resolve("forecast.csv"), "item")).size());
  }
}
