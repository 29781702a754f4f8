package org.adaptiveseg.solver;

import org.adaptiveseg.grid.Layers;
import org.adaptiveseg.grid.Loop;
import org.adaptiveseg.grid.Rows;

/**
 * The u-, v- and y-steps of all labels on one stretch of voxels, while it is in the cache. One
 * instance serves one thread.
 */
final class Sweep {
  /** The v-step aims this many times as far as u, which saves iterations. */
  private static final float OVER_RELAXATION = 1.3f;

  /**
   * The duals answer a sum of u that is not 1 at a rate of 1 over the number of labels. With many
   * labels that is too slow, and outlines dissolve; so the rate is topped up to this.
   */
  private static final float SUM_RATE = 0.25f;

  private final boolean binary;
  private final float boost;
  private final float[] surplus = new float[Links.LENGTH];
  private final float[] excess = new float[Links.LENGTH];
  private final float[] first = new float[Links.LENGTH];
  private final float[] second = new float[Links.LENGTH];

  Sweep(int layers) {
    binary = layers == 1;
    boost = Math.max(0, SUM_RATE - 1f / layers);
  }

  /**
   * Steps the stretch's duals, and puts its new v in the results. The exclusion is tau over theta.
   */
  void run(Stretch stretch, Layers v, long[] strides, float exclusion, float[][] results) {
    Rows.fill(-1, excess);
    if (boost > 0) Rows.fill(-1, surplus);
    for (int k = 0; k < results.length; k++) {
      float[] own = v.load(k, stretch.from, first);
      float[] target = stretch.duals[k];
      if (boost > 0) Rows.add(-1, target, surplus);
      // target = u + y. The other labels hold 1 - v, and two labels split the difference of their
      // costs. The paper leaves u <= 1 to the sum; exclusivity then feeds swings without end.
      Loop.TARGET.run(
          1 + exclusion,
          binary ? exclusion / 2 : exclusion,
          OVER_RELAXATION,
          own,
          target,
          stretch.costs[k],
          target);
      if (boost > 0) Rows.add(1, target, surplus);
      // A damped Jacobi step toward the mean of the target and the neighbours.
      for (int i = 0; i < 2 * strides.length; i++) {
        float[] neighbours = v.load(k, stretch.from + (1 - i % 2 * 2) * strides[i / 2], second);
        Rows.multiplyAdd(
            stretch.conductances[i], neighbours, 1, i == 0 ? target : results[k], results[k]);
      }
      Rows.multiplyAdd(results[k], stretch.inverse, 1 - Stretch.DAMPING, own, results[k]);
      if (!binary) Rows.add(1, results[k], excess);
    }
    for (int k = 0; k < results.length; k++) {
      if (!binary) Rows.add(-1f / results.length, excess, results[k]);
      Rows.mix(1, stretch.duals[k], -1, results[k], boost, surplus, stretch.duals[k]);
    }
  }

  /** Flattens memberships away from one half, where a change moves no outline. */
  private static float[] decided(float[] memberships, float[] out) {
    Rows.clamp(memberships, 0.45f, 0.55f, out);
    return out;
  }

  /**
   * A stretch's change, and the length of the outlines in it; so many voxels are left from it on.
   */
  double[] probe(long from, long left, Layers v, long[] strides, float[][] results) {
    int count = (int) Math.min(Links.LENGTH, left);
    double[] sums = new double[2];
    for (int i = 0; i < sums.length; i++) {
      Rows.fill(0, excess);
      for (int k = 0; k < results.length; k++) {
        decided(v.load(k, from, first), first);
        for (int axis = 0;
            axis < (i == 0 ? 1 : strides.length) && (i == 0 || strides[axis] < left);
            axis++) {
          float[] other = i == 0 ? results[k] : v.load(k, from + strides[axis], second);
          Rows.addDistance(first, decided(other, second), second, excess);
        }
      }
      sums[i] = 10 * Rows.sum(excess, count);
    }
    return sums;
  }
}
