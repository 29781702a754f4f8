package org.adaptiveseg.solver.admm;

import org.adaptiveseg.core.grid.Layers;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Rows;

/**
 * Measures how far an iteration has moved the outlines in a stretch. One instance serves one
 * thread.
 */
final class MovementMeter {
  /** Memberships are clamped to within this of 1/2, as changes beyond that move no outline. */
  private static final float NEAR = 0.05f;

  private final float[] own = new float[Links.LENGTH];
  private final float[] other = new float[Links.LENGTH];
  private final float[] change = new float[Links.LENGTH];
  private final float[] length = new float[Links.LENGTH];

  /** The change from v to the results, and the outlines' length. The first label is left out. */
  double[] measure(Shape shape, long from, Layers v, long[] strides, float[][] results) {
    Rows.fill(0, change);
    Rows.fill(0, length);
    long left = shape.voxels() - from;
    for (int k = 0; k < results.length; k++) {
      Rows.clamp(v.load(k, from, own), 0.5f - NEAR, 0.5f + NEAR, own);
      addDistance(1, results[k], left, change);
      for (int axis = 0; axis < strides.length; axis++) {
        float[] next = v.load(k, from + strides[axis], other);
        addDistance((float) (1 / shape.step(axis)), next, left - strides[axis], length);
      }
    }
    return new double[] {Rows.sum(change) / (2 * NEAR), Rows.sum(length) / (2 * NEAR)};
  }

  /**
   * Adds the weighted absolute differences between the first {@code count} values and the stretch's
   * own.
   */
  private void addDistance(float weight, float[] values, long count, float[] sum) {
    Rows.clamp(values, 0.5f - NEAR, 0.5f + NEAR, other);
    Rows.absDifference(own, other, other);
    Links.zero(count, Links.LENGTH, other);
    Rows.add(weight, other, sum);
  }
}
