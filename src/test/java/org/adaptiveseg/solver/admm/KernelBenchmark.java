package org.adaptiveseg.solver.admm;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.AdmmKernels;
import org.adaptiveseg.core.option.Settings;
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
@Fork(1)
public class KernelBenchmark {
  private static final int SIDE = 2048;
  private static final int LABELS = 3;
  private static final int AT_ONCE = 4;

  /** The layers of v and of the duals. */
  private static final int WRITTEN = 2 * LABELS - 1;

  /** With those of the costs and the conductance. */
  private static final int READ = WRITTEN + LABELS;

  private final float[][] rows = new float[5][Links.LENGTH];

  /** A field of 2048 x 2048 with three labels, on one thread. */
  @org.openjdk.jmh.annotations.State(Scope.Thread)
  public static class Problem {
    AdaptiveAdmm solver;
    PackedField layers;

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
              Weights.stable(Settings.DEFAULTS),
              length -> stripes,
              workers);
      solver.setEnergy(length -> stripes);
      layers = new PackedField(shape, READ, workers);
    }
  }

  @Benchmark
  @OperationsPerInvocation(SIDE * SIDE * LABELS)
  public void iteration(Problem problem) {
    problem.solver.iterate(new float[] {1}, 1);
  }

  @Benchmark
  @OperationsPerInvocation(SIDE * SIDE * LABELS * AT_ONCE)
  public void iterationsAtOnce(Problem problem) {
    float[] exclusivities = new float[AT_ONCE];
    Arrays.fill(exclusivities, 1);
    problem.solver.iterate(exclusivities, 1);
  }

  /** The bytes that an iteration reads and writes, with no arithmetic. */
  @Benchmark
  @OperationsPerInvocation(SIDE * SIDE * LABELS)
  public void streaming(Problem problem) {
    for (long from = 0; from < SIDE * SIDE; from += Links.LENGTH) {
      for (int i = 0; i < problem.layers.layers; i++) problem.layers.load(i, from, rows[0]);
      for (int i = 0; i < WRITTEN; i++) problem.layers.store(i, from, rows[0]);
    }
  }

  @Benchmark
  @OperationsPerInvocation(Links.LENGTH)
  public void stepU() {
    AdmmKernels.stepU(1, 1, 1, rows[0], rows[1], rows[2]);
  }

  @Benchmark
  @OperationsPerInvocation(Links.LENGTH)
  public void addNeighbours() {
    AdmmKernels.addNeighbours(rows[0], rows[1], rows[2], rows[3], rows[4]);
  }

  @Benchmark
  @OperationsPerInvocation(Links.LENGTH)
  public void stepV() {
    AdmmKernels.stepV(1, 1, rows[0], rows[1], rows[2], rows[3], rows[4]);
  }
}
