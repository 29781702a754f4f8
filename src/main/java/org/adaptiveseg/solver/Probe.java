package org.adaptiveseg.solver;

import org.adaptiveseg.grid.Layers;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Shape;

/**
 * Measures how far an iteration has moved the outlines in a stretch. One instance serves one
 * thread.
 */
final class Probe {
  /** A change farther than this from one half moves no outline. */
  private static final float NEAR = 0.05f;

  private final float[] own = new float[Links.LENGTH];
  private final float[] other = new float[Links.LENGTH];
  private final float[][] sums = new float[2][Links.LENGTH];

  /** The change from v to the results, and the outlines' length. The first label is left out. */
  double[] measure(Shape shape, long from, Layers v, long[] strides, float[][] results) {
    for (float[] sum : sums) Rows.fill(0, sum);
    for (int k = 0; k < results.length; k++) {
      Rows.clamp(v.load(k, from, own), 0.5f - NEAR, 0.5f + NEAR, own);
      // The results come first, and then the neighbours along each axis.
      for (int axis = -1; axis < strides.length; axis++) {
        long stride = axis < 0 ? 0 : strides[axis];
        Rows.clamp(
            axis < 0 ? results[k] : v.load(k, from + stride, other),
            0.5f - NEAR,
            0.5f + NEAR,
            other);
        Rows.distance(own, other, other);
        Links.zero(shape.voxels() - from - stride, Links.LENGTH, other);
        Rows.add(axis < 0 ? 1 : (float) (1 / shape.step(axis)), other, sums[axis < 0 ? 0 : 1]);
      }
    }
    return new double[] {Rows.sum(sums[0]) / (2 * NEAR), Rows.sum(sums[1]) / (2 * NEAR)};
  }
}
