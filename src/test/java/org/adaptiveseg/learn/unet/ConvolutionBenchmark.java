package org.adaptiveseg.learn.unet;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.adaptiveseg.core.kernels.Products;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;

/**
 * The network's kernel on one thread. An operation is a multiplication or an addition, so
 * operations per nanosecond are GFLOP/s.
 */
@org.openjdk.jmh.annotations.State(Scope.Thread)
@org.openjdk.jmh.annotations.Warmup(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
public class ConvolutionBenchmark {
  private static final int SIDE = 48;
  private static final int CHANNELS = 16;
  private static final int OPERATIONS = 2 * 9 * CHANNELS * CHANNELS * SIDE * SIDE;

  private final Convolution layer = new Convolution(CHANNELS, CHANNELS, 3, true);
  private final Convolution.Buffers buffers = layer.new Buffers(SIDE, SIDE);
  private final Tensor in = new Tensor(CHANNELS, SIDE, SIDE, true);
  private final Tensor out = new Tensor(CHANNELS, SIDE, SIDE, true);
  private final Parameters gradient = layer.parameters.zeros();

  @Setup
  public void create() {
    Random random = new Random(0);
    for (float[][] rows : Arrays.asList(layer.parameters.weights, in.values, out.gradient)) {
      for (float[] row : rows) {
        for (int i = 0; i < row.length; i++) row[i] = (float) random.nextGaussian();
      }
    }
    layer.prepareBackward();
    forward();
  }

  @Benchmark
  @OperationsPerInvocation(2 * Products.GROUP * 768)
  public void innerLoop() {
    Products.addGroup(layer.parameters.weights[0], 0, in.values, 0, in.gradient[0], 768);
  }

  @Benchmark
  @OperationsPerInvocation(OPERATIONS)
  public void forward() {
    buffers.forward(in, out);
  }

  /** Both gradients. The products that a ReLU lets it skip are counted. */
  @Benchmark
  @OperationsPerInvocation(2 * OPERATIONS)
  public void backward() {
    buffers.backward(in, out, gradient);
  }
}
