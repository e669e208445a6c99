package org.plr.knime.benchmarks.speed;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The time of one row: predict, form the residual, learn, and advance the state. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class RowBenchmark {
  @Param public Contender contender = Contender.SRDF;

  @Param("64")
  public int order;

  private final Noise noise = new Noise(1);
  private Regression regression = Noise::next;

  @Setup
  public void create() {
    regression = contender.create(order);
  }

  @Benchmark
  public double row() {
    return regression.row(noise);
  }

  /** The time of a filter that has broken down would mean nothing. */
  @TearDown
  public void checkFinite() {
    if (!Double.isFinite(regression.row(noise))) {
      throw new IllegalStateException(contender + " broke down at order " + order);
    }
  }
}
