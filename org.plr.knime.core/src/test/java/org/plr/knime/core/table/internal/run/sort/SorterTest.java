package org.plr.knime.core.table.internal.run.sort;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SorterTest {
  @ParameterizedTest
  @ValueSource(longs = {1, 5000, 1 << 30})
  void entriesComeBackWholeAndInOrderHoweverLittleRoomThereIs(long room) {
    Random random = new Random(1);
    List<Entry> entries = new ArrayList<>();
    try (Sorter sorter = new Sorter(room)) {
      for (int at = 0; at < 2000; at++) {
        byte[] content = new byte[at % 500 == 0 ? 100_000 : random.nextInt(40)];
        random.nextBytes(content);
        entries.add(
            new Entry(
                random.nextInt(3), random.nextInt(9) - 4, random.nextInt(2) / 2.0, -at, content));
        sorter.add(entries.get(at));
      }
      sorter.finish();
      entries.sort(
          Comparator.comparingLong(Entry::series)
              .thenComparingDouble(entry -> entry.whole() + entry.fraction())
              .thenComparingLong(Entry::tie));
      for (Entry expected : entries) {
        Entry actual = sorter.next();
        assertEquals(expected.tie(), actual.tie());
        assertArrayEquals(expected.content(), actual.content());
      }
      assertNull(sorter.next());
    }
  }
}
