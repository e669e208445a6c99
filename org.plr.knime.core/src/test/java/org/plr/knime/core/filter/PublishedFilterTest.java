package org.plr.knime.core.filter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.plr.knime.core.InvalidInputException;
import org.plr.knime.core.basis.ComplexMatrix;
import org.plr.knime.core.basis.Pole;
import org.plr.knime.core.basis.TibBasis;
import org.plr.knime.core.filter.internal.published.PublishedFilter;
import org.plr.knime.core.filter.internal.published.PublishedStart;
import org.plr.knime.core.internal.StateExchange;

class PublishedFilterTest {
  private static final double AGREEMENT = 1e-6;

  private final Random random = new Random(4);

  @Test
  void agreesWithDenseWhereverItAcceptsThePoles() {
    for (int trial = 0; trial < 100; trial++) {
      Problem problem =
          problem(random, Math.pow(PublishedStart.LEAST_POLE_PRODUCT, random.nextDouble()));
      assertAgrees(problem, StartValues.AT_REST);
    }
  }

  @Test
  void agreesWithDenseFromGivenValues() {
    for (int trial = 0; trial < 64; trial++) {
      Problem problem = problem(random, 1e-3);
      StartValues start = StartValues.AT_REST;
      if (trial % 2 == 1) {
        start = start.withCoefficients(problem.randomCoefficients(random));
      }
      if (trial % 4 >= 2) {
        start = start.withState(problem.reachableState(random));
      }
      if (trial % 8 >= 4) {
        start = start.withCovariance(covariance(problem.basis().order(), trial % 3 * 4));
      }
      assertAgrees(problem, start);
    }
  }

  @Test
  void generatorIsNoWiderThanTheDisplacementNeeds() {
    Problem problem = Problem.of(1, 1, "0.95x20", "-0.95x20");
    StartValues identity = StartValues.AT_REST.withCovariance(covariance(40, 0));

    assertEquals(5, generatorColumns(problem.create(Engine.PUBLISHED)));
    assertEquals(7, generatorColumns(problem.create(Engine.PUBLISHED, identity)));
  }

  @Test
  void refusesPolesBeforeItStartsAndNamesTheSrdfEngine() {
    for (String poles : List.of("0.5x7", "0.9,0", "0.5x2000", "0.6+0.3i")) {
      Problem problem = Problem.of(0.999, 1, poles);
      String message =
          assertThrows(InvalidInputException.class, () -> problem.spec(Engine.PUBLISHED))
              .getMessage();
      assertTrue(message.contains("published engine") && message.contains("srdf engine"), message);
    }
  }

  @Test
  void refusesAnIllConditionedCovarianceAndADamagedGenerator() {
    Problem problem = Problem.of(0.99, 1, "0.5,0.7");
    StartValues start =
        StartValues.AT_REST.withCovariance(new double[][] {{1, 0, 0, 0}, {0, 0, 1e-18, 0}});
    assertThrows(InvalidInputException.class, () -> problem.create(Engine.PUBLISHED, start));

    Filter filter = problem.create(Engine.PUBLISHED);
    Map<String, double[]> saved = StateExchange.save(filter::exchange);
    saved.get("generator.2")[0] *= 0.9;
    assertThrows(InvalidInputException.class, () -> StateExchange.restore(saved, filter::exchange));
  }

  @Test
  void dataFarLargerThanThePriorGivesNaNAndNotWrongNumbers() {
    Problem problem = withPrior(Problem.of(0.99, 1, "0.5x4"), 1e-6);
    Filter filter = problem.create(Engine.PUBLISHED);

    problem.feed(random, 50, filter);

    assertTrue(Double.isNaN(problem.predict(filter)[0]));
    assertTrue(Double.isNaN(filter.leverage()));
  }

  /** Prints the table of docs/method.md, going past the engine's refusal. */
  @Test
  void losesAccuracyWithOrderWhileSrdfDoesNot() {
    for (int order = 4; order <= 24; order += 4) {
      Problem problem = withPrior(Problem.of(0.999, 1, "0.5x" + order), 1);
      Filter published =
          new PublishedFilter(problem.basis(), 1, 0.999, 1, StartValues.AT_REST.point());
      double gap = gapToDense(problem, published, 1000, 0, new Random(1));
      double srdfGap = gapToDense(problem, problem.create(Engine.SRDF), 1000, 0, new Random(1));
      report("0.5x%d: published %.0e, srdf %.0e", order, gap, srdfGap);
      assertTrue(srdfGap < 1e-12);
      assertEquals(order <= 12, gap < AGREEMENT);
    }
  }

  /** The measurement behind the refusal; it takes some minutes. */
  @Test
  @EnabledIfSystemProperty(named = "measure", matches = "true")
  void agreesWithDenseOverLongRunsAtTheThreshold() {
    Random problems = new Random(5);
    double[] worst = new double[2];
    for (int trial = 0; trial < 16; trial++) {
      Problem problem = problem(problems, 1.001 * PublishedStart.LEAST_POLE_PRODUCT);
      Filter published = problem.create(Engine.PUBLISHED);
      double gap = gapToDense(problem, published, 1_000_000, trial % 2 * 0.9, problems);
      int kind = problem.forgetting() == 1 ? 1 : 0;
      worst[kind] = Math.max(worst[kind], gap);
    }
    report("A million rows: %.0e with forgetting, %.0e without", worst[0], worst[1]);
    assertTrue(Math.max(worst[0], worst[1]) < AGREEMENT);
  }

  private void assertAgrees(Problem problem, StartValues start) {
    Filter published = problem.create(Engine.PUBLISHED, start);
    Filter dense = problem.create(Engine.DENSE, start);
    for (int row = 0; row < 200; row++) {
      assertArrayEquals(
          problem.predict(dense), problem.predict(published), AGREEMENT, problem::name);
      assertEquals(dense.leverage(), published.leverage(), AGREEMENT * (1 + dense.leverage()));
      problem.feed(random, 1, published, dense);
    }
    assertArrayEquals(dense.coefficients(0), published.coefficients(0), AGREEMENT);
    assertArrayEquals(
        dense.freeze().whitenedState(), published.freeze().whitenedState(), AGREEMENT);
  }

  /** The largest gap, on an autoregressive drive of unit variance; NaN after a breakdown. */
  private static double gapToDense(
      Problem problem, Filter filter, int rows, double correlation, Random noise) {
    Filter dense = problem.create(Engine.DENSE);
    double[] drive = new double[problem.driveWidth()];
    double[] targets = new double[problem.targets()];
    double gap = 0;
    for (int row = 0; row < rows; row++) {
      gap = Math.max(gap, Math.abs(problem.predict(filter)[0] - problem.predict(dense)[0]));
      Arrays.fill(targets, 0.6 * drive[0] + 0.8 * noise.nextGaussian());
      double fresh = Math.sqrt(1 - correlation * correlation);
      Arrays.setAll(drive, i -> correlation * drive[i] + fresh * noise.nextGaussian());
      filter.update(targets, drive);
      dense.update(targets, drive);
    }
    return gap;
  }

  /** Random signs, directions and δ, with the given product of squared poles. */
  private static Problem problem(Random random, double product) {
    int order = random.nextInt(1, 17);
    int channels = random.nextInt(1, 4);
    double[] shares = random.doubles(order, 0.1, 1).toArray();
    double total = Arrays.stream(shares).sum();
    List<Pole> poles =
        Arrays.stream(shares)
            .mapToObj(
                share ->
                    Pole.of(
                        (random.nextInt(4) == 0 ? -1 : 1) * Math.pow(product, share / total / 2)))
            .toList();
    boolean mixed = random.nextBoolean();
    double[][] directions = new double[order][];
    for (int j = 0; j < order; j++) {
      directions[j] = mixed ? Problem.noise(random, channels) : new double[channels];
      directions[j][random.nextInt(channels)] += 1;
    }
    double slowest = poles.stream().mapToDouble(Pole::squaredMagnitude).max().orElseThrow();
    double forgetting =
        random.nextInt(3) == 0 ? 1 : 1 - Math.min(0.05, (1 - slowest) / 2) * random.nextDouble();
    return new Problem(
        poles + ", p=" + channels + ", δ=" + forgetting,
        TibBasis.of(poles, ComplexMatrix.of(directions)),
        random.nextInt(1, 3),
        forgetting,
        Math.exp(random.nextDouble(-1, 2)),
        false);
  }

  private static Problem withPrior(Problem problem, double prior) {
    return new Problem(
        problem.name(), problem.basis(), problem.targets(), problem.forgetting(), prior, false);
  }

  /** The identity plus some random outer products. */
  private double[][] covariance(int order, int products) {
    double[][] vectors = new double[products][];
    Arrays.setAll(vectors, k -> Problem.noise(random, order));
    double[][] rows = new double[order][2 * order];
    for (int i = 0; i < order; i++) {
      rows[i][2 * i] = 1;
      for (double[] vector : vectors) {
        for (int j = 0; j < order; j++) {
          rows[i][2 * j] += vector[i] * vector[j];
        }
      }
    }
    return rows;
  }

  private static long generatorColumns(Filter filter) {
    return StateExchange.save(filter::exchange).keySet().stream()
        .filter(name -> name.startsWith("generator."))
        .count();
  }

  private static void report(String format, Object... values) {
    if (Boolean.getBoolean("measure")) {
      System.out.println(String.format(Locale.ROOT, format, values));
    }
  }
}
