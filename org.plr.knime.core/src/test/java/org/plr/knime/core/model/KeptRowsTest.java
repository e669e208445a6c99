package org.plr.knime.core.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.plr.knime.core.internal.StateExchange;
import org.plr.knime.core.model.internal.signal.Format;
import org.plr.knime.core.model.internal.signal.History;

class KeptRowsTest {
  private static final Settings SETTINGS =
      Settings.forColumns(List.of("y")).inputs(List.of("u")).build();

  @ParameterizedTest
  @ValueSource(ints = {1, 10, 104, 512, 513})
  void compactingAndCopyingChangeNoResult(int rowsBefore) {
    SeriesModel plain = new SeriesModel(SETTINGS);
    SeriesModel compacted = new SeriesModel(SETTINGS);
    SplittableRandom random = new SplittableRandom(rowsBefore);
    double level = 0;
    for (int row = 0; row < rowsBefore + 40; row++) {
      if (row % 50 == 4) {
        plain.startExperiment();
        compacted.startExperiment();
      }
      if (row == rowsBefore) {
        assertEquals(rowsBefore <= 512, compacted.compact());
        compacted = compacted.copy();
      }
      double input = random.nextGaussian();
      level = 0.7 * level + input + 0.1 * random.nextGaussian();
      double value = row % 23 == 7 ? Double.NaN : level;
      assertEquals(plain.next(value, input).upper(0), compacted.next(value, input).upper(0));
    }
    assertEquals(plain.forecast(5, List.of()), compacted.forecast(5, List.of()));
    assertEquals(plain.stepResponses(5), compacted.stepResponses(5));
    assertEquals(plain.diagnostics(), compacted.diagnostics());
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 600})
  void aCopyIsUntouchedByWhatItsOriginalLearnsLater(int rows) {
    SeriesModel original = new SeriesModel(SETTINGS);
    SeriesModel twin = new SeriesModel(SETTINGS);
    for (int row = 0; row < rows; row++) {
      original.next(Math.sin(row), row % 3);
      twin.next(Math.sin(row), row % 3);
    }
    SeriesModel copy = original.copy();
    for (int row = 0; row < 30; row++) {
      original.next(row, -row);
    }
    assertEquals(twin.forecast(5, List.of()), copy.forecast(5, List.of()));
    assertEquals(twin.diagnostics(), copy.diagnostics());
    assertEquals(rows + 30, original.rows());
  }

  @Test
  void diagnosticsOutliveCompactingButNotTheNextRow() {
    SeriesModel plain = new SeriesModel(Series.settings().build());
    SeriesModel compacted = plain.fresh();
    for (double value : Series.arma(1, 60, 0.5, 0)) {
      plain.next(value);
      compacted.add(null, new double[] {value});
      List<Diagnostics> before = compacted.diagnostics();
      assertTrue(compacted.compact());
      assertSame(before, compacted.diagnostics());
      assertEquals(plain.diagnostics(), before);
    }
  }

  @Test
  void aShortSeriesIsStoredAsLittleMoreThanItsRows() {
    SeriesModel model = new SeriesModel(SETTINGS);
    for (int row = 0; row < 104; row++) {
      model.next(Math.sin(row), Math.cos(row));
    }
    int numbers =
        StateExchange.save(model::exchange).values().stream().mapToInt(each -> each.length).sum();
    assertTrue(numbers < 2 * 104 + 10, () -> numbers + " numbers");
  }

  @Test
  void aFullHistoryKeepsTheLatestRowsThroughSaving() {
    History history = new History(SETTINGS, Format.CURRENT);
    int capacity = History.capacity(SETTINGS);
    for (int row = 0; row < capacity + 100; row++) {
      history.add(
          new double[] {row, row == 105 ? Double.NaN : 1},
          60.0 * (row + row / 70),
          row == 50 || row == 110);
    }
    History restored = new History(SETTINGS, Format.CURRENT);
    StateExchange.restore(StateExchange.save(history::exchange), restored::exchange);
    restored.add(new double[] {-1, 1}, Double.NaN, false);

    assertEquals(capacity, restored.size());
    assertEquals(101, restored.value(0, 0));
    assertEquals(-1, restored.value(capacity - 1, 0));
    assertEquals(Double.NaN, restored.value(4, 1));
    assertArrayEquals(new int[] {9}, restored.runStarts());
  }
}
