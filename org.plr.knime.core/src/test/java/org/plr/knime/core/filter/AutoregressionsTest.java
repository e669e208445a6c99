package org.plr.knime.core.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.plr.knime.core.filter.internal.algebra.ComplexVector;
import org.plr.knime.core.filter.internal.srdf.Autoregressions;
import org.plr.knime.core.internal.StateExchange;

class AutoregressionsTest {
  private static final double TOLERANCE = 1e-10;
  private static final List<Problem> PROBLEMS =
      List.of(
          Problem.of(0.98, 1, "-0.7,0,0,0.7"),
          Problem.of(1, 1, "0"),
          Problem.of(0.95, 1, "0.9"),
          Problem.of(0.999, 1, "0x13"),
          Problem.of(0.99, 1, "0,0.5x9"),
          Problem.of(0.9999, 1, "0x70"));

  private final Random random = new Random(1);

  private static Autoregressions of(List<Problem> problems) {
    return new Autoregressions(problems.stream().map(each -> each.spec(Engine.SRDF)).toList());
  }

  @Test
  void everyOrderOfEveryFilterIsTheDenseSolution() {
    Autoregressions filters = of(PROBLEMS);
    Filter[] dense = PROBLEMS.stream().map(p -> p.create(Engine.DENSE)).toArray(Filter[]::new);
    for (int row = 0; row < 200; row++) {
      if (row == 30) {
        filters.restart(5);
        dense[5] = PROBLEMS.get(5).create(Engine.DENSE);
      }
      double[] values = Problem.noise(random, dense.length);
      filters.update(values);
      for (int filter = 0; filter < dense.length; filter++) {
        double[] value = {values[filter]};
        dense[filter].update(value, value);
        assertAgrees((NestedFilter) dense[filter], filters, filter);
      }
    }
  }

  private static void assertAgrees(NestedFilter dense, Autoregressions filters, int filter) {
    for (int order = 0; order <= dense.whitenedState().length; order++) {
      double[] state = Arrays.copyOf(dense.whitenedState(), order);
      double expected = ComplexVector.dot(state, dense.whitenedCoefficients(0));
      assertEquals(expected, filters.prediction(filter, order), TOLERANCE);
      assertEquals(ComplexVector.dot(state, state), filters.leverage(filter, order), TOLERANCE);
    }
    assertArrayEquals(dense.coefficients(0), filters.copyOf(filter).coefficients(0), TOLERANCE);
  }

  @Test
  void aFilterIgnoresItsNeighboursAndResumesBitForBit() {
    Autoregressions together = of(PROBLEMS);
    List<Autoregressions> alone = PROBLEMS.stream().map(each -> of(List.of(each))).toList();
    for (int row = 0; row < 20_000; row++) {
      if (row < 100) {
        Autoregressions resumed = of(PROBLEMS);
        StateExchange.restore(StateExchange.save(together::exchange), resumed::exchange);
        together = resumed;
      }
      double[] values = Problem.noise(random, alone.size());
      values[1] = row < 100 ? values[1] : Double.NaN;
      together.update(values);
      for (int filter = 0; filter < values.length; filter++) {
        int order = PROBLEMS.get(filter).basis().order();
        alone.get(filter).update(new double[] {values[filter]});
        assertEquals(alone.get(filter).prediction(0, order), together.prediction(filter, order));
      }
    }
  }
}
