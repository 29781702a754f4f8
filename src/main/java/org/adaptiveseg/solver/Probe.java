package org.adaptiveseg.solver;

import org.adaptiveseg.grid.Layers;
import org.adaptiveseg.grid.Rows;

/**
 * Measures how far an iteration has moved the outlines in a stretch. One instance serves one
 * thread.
 */
final class Probe {
  /** A change farther than this from one half moves no outline. */
  private static final float NEAR = 0.05f;

  private final float[] own = new float[Links.LENGTH];
  private final float[] other = new float[Links.LENGTH];
  private final float[] sum = new float[Links.LENGTH];

  /**
   * The change from v to the results, and the length of the outlines. The first label is left out.
   */
  double[] measure(State state, long from, Layers v, long[] strides, float[][] results) {
    long left = state.v.shape.voxels() - from;
    Rows.fill(0, sum);
    for (int k = 0; k < results.length; k++) addDistance(v.load(k, from, own), results[k], left);
    double change = Rows.sum(sum);
    Rows.fill(0, sum);
    for (int i = 0; i < results.length * strides.length; i++) {
      int k = i / strides.length;
      long stride = strides[i % strides.length];
      addDistance(v.load(k, from, own), v.load(k, from + stride, other), left - stride);
    }
    return new double[] {change / (2 * NEAR), Rows.sum(sum) / (2 * NEAR)};
  }

  /** Adds the distances of the first voxels. */
  private void addDistance(float[] a, float[] b, long count) {
    Rows.clamp(a, 0.5f - NEAR, 0.5f + NEAR, own);
    Rows.clamp(b, 0.5f - NEAR, 0.5f + NEAR, other);
    Links.zero(count, Links.LENGTH, own);
    Links.zero(count, Links.LENGTH, other);
    Rows.addDistance(own, other, other, sum);
  }
}
