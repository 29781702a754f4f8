package org.adaptiveseg.solver;

import java.util.Arrays;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Workers;

/**
 * Has the row loops compiled while a fresh JVM still reads its first file. Until then they run some
 * twenty times slower; and long rows would have each compiled twice, the first time in mid-loop.
 */
public final class Warmup {
  private static final int LENGTH = 64;
  private static final int CALLS = 1500;

  private Warmup() {}

  public static void start() {
    Workers.daemon(Warmup::run).start();
  }

  private static void run() {
    float[] a = new float[LENGTH];
    float[] b = new float[LENGTH];
    float[] c = new float[LENGTH];
    float[] zero = new float[LENGTH];
    float[][] pair = {b, c};
    // In the order in which a run needs them.
    for (int i = 0; i < CALLS; i++) {
      Rows.mix(1, zero, 1, zero, a);
      Rows.affine(zero, 1, 1, a);
      Rows.divide(zero, a, b);
      Rows.addSquaredDifference(1, zero, zero, b);
      Arrays.fill(c, 0);
    }
    for (int i = 0; i < CALLS; i++) {
      Rows.root(b);
      Rows.shareOut(1, pair, a);
      Rows.huber(1, b);
      Rows.multiply(zero, zero, b);
      Rows.addProduct(zero, zero, b);
      Rows.clamp(zero, 0, 1, c);
    }
    for (int i = 0; i < CALLS; i++) {
      Kernels.addWeightedSquare(zero, zero, zero, b);
      Kernels.conduct(1, 1, zero, b);
      Kernels.inverseDiagonal(1, zero, a);
      Kernels.target(1, 0, zero, zero, zero, a);

      Kernels.cap(zero, a);
      Kernels.addPair(zero, zero, zero, zero, zero, a);
      Kernels.relax(1, zero, zero, a, b);
      Kernels.project(1, zero, zero, a, b);
    }
  }
}
