package org.adaptiveseg.solver;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Settings;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/** Nanoseconds per pixel for each hot loop, and per pixel and label for a whole iteration. */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@org.openjdk.jmh.annotations.Warmup(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 150, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Sweep.LENGTH)
@Fork(1)
public class KernelBenchmark {
  private static final int SIDE = 2048;
  private static final int LABELS = 3;

  private final float[] a = new float[Sweep.LENGTH];
  private final float[] b = new float[Sweep.LENGTH];
  private final float[] c = new float[Sweep.LENGTH];
  private final float[] d = new float[Sweep.LENGTH];

  /** A field of 2048 x 2048 with three labels, on one thread. */
  @org.openjdk.jmh.annotations.State(Scope.Thread)
  public static class Problem {
    AdaptiveAdmm solver;
    Field[] fields;

    @Setup
    public void create() {
      Workers workers = new Workers(1, Monitor.NONE);
      Shape shape = new Shape(SIDE, SIDE, 1, 1, 1, 1);
      RowSource stripes =
          (y, z, out) -> {
            for (int k = 0; k < out.length; k++)
              Arrays.fill(out[k], k >= LABELS || y / 20 % LABELS == k ? 1 : 0);
          };
      solver =
          new AdaptiveAdmm(
              new Domain(shape, null, null),
              LABELS,
              new Weights(Settings.DEFAULTS),
              () -> stripes,
              workers);
      solver.setEnergy(() -> stripes);
      fields = Field.zeros(4 * LABELS + 2, shape, workers);
    }
  }

  @Benchmark
  @OperationsPerInvocation(SIDE * SIDE * LABELS)
  public void iteration(Problem problem) {
    problem.solver.iterate(0.3f);
  }

  /** The bytes that an iteration reads and writes, with no arithmetic. */
  @Benchmark
  @OperationsPerInvocation(SIDE * SIDE * LABELS)
  public void streaming(Problem problem) {
    for (long from = 0; from < SIDE * SIDE; from += Sweep.LENGTH) {
      for (int i = LABELS; i < problem.fields.length; i++) problem.fields[i].load(from, a);
      for (int i = 0; i < 2 * LABELS; i++) problem.fields[i].store(from, a);
    }
  }

  @Benchmark
  public void target() {
    Kernels.target(1.3f, 0.3f, a, b, c, d);
  }

  @Benchmark
  public void cap() {
    Kernels.cap(a, d);
  }

  @Benchmark
  public void addPair() {
    Kernels.addPair(d, a, b, c, a, d);
  }

  @Benchmark
  public void relax() {
    Kernels.relax(0.1f, a, b, c, d);
  }

  @Benchmark
  public void project() {
    Kernels.project(0.3f, a, b, c, d);
  }

  @Benchmark
  public void conduct() {
    Kernels.conduct(1, 0.5f, a, d);
  }

  @Benchmark
  public void mix() {
    Rows.mix(0.5f, a, 0.5f, b, d);
  }

  @Benchmark
  public void distance() {
    Rows.addSquaredDifference(1, a, b, d);
  }

  @Benchmark
  public void huber() {
    Rows.huber(3, d);
  }
}
