package org.plr.knime.core.model.internal.bank.filters;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.basis.Poles;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.Engine;
import org.plr.knime.core.filter.FilterSpec;
import org.plr.knime.core.filter.NestedFilter;
import org.plr.knime.core.internal.StateExchange;

class GrowingFilterTest {
  private static final FilterSpec YOUNG = spec("0,0.5");
  private static final FilterSpec WHOLE = spec("0,0.5,0x4,0.9");

  private static FilterSpec spec(String poles) {
    TibBasis basis = TibBasis.of(List.of(Poles.parse(poles), Poles.parse(poles)));
    return new FilterSpec(Engine.SRDF, basis, 1, 0.99, 1, 1);
  }

  @Test
  void isTheYoungFilterAndThenTheWholeOneThoughResumedAtEveryRow() {
    Random random = new Random(1);
    NestedFilter young = (NestedFilter) YOUNG.create();
    NestedFilter whole = (NestedFilter) WHOLE.create();
    NestedFilter growing = new GrowingFilter(YOUNG, WHOLE);
    for (int row = 0; row < GrowingFilter.YOUNG_ROWS + 5; row++) {
      NestedFilter resumed = new GrowingFilter(YOUNG, WHOLE);
      StateExchange.restore(StateExchange.save(growing::exchange), resumed::exchange);
      growing = resumed;
      double[] target = {random.nextGaussian()};
      double[] drive = {random.nextGaussian(), random.nextGaussian()};
      List.of(young, whole, growing).forEach(filter -> filter.update(target, drive));

      NestedFilter expected = row < GrowingFilter.YOUNG_ROWS ? young : whole;
      assertArrayEquals(expected.whitenedState(), growing.whitenedState());
      assertArrayEquals(expected.whitenedCoefficients(0), growing.whitenedCoefficients(0));
    }
  }
}
