package org.adaptiveseg.solver.admm;

import org.adaptiveseg.core.grid.Layers;
import org.adaptiveseg.core.kernels.AdmmKernels;
import org.adaptiveseg.core.kernels.Rows;

/**
 * The u- and v-steps of all labels on one stretch of voxels, while it is in the cache. The y-step
 * would take the new v from the target u + y; but the duals are kept as v + y, which is that
 * target. One instance serves one thread.
 */
final class Sweep {
  /** The v-step aims this many times as far as u, which saves iterations. */
  private static final float OVER_RELAXATION = 1.3f;

  /**
   * The duals correct a sum of u that is not 1 at a rate of 1 over the number of labels. From this
   * many labels on, that is so slow that outlines dissolve, so the rate is raised to {@link
   * #TOPPED_UP_RATE}.
   */
  private static final int MANY_LABELS = 6;

  private static final float TOPPED_UP_RATE = 0.4f;

  private final int layers;
  private final boolean binary;
  private final float boost;
  private final float[][] loaded;
  private final float[][] own;
  private final float[] rest = new float[Links.LENGTH];
  private final float[] surplus = new float[Links.LENGTH];
  private final float[] rates = new float[Links.LENGTH];
  private final float[] excess = new float[Links.LENGTH];
  private final float[] ahead = new float[Links.LENGTH];
  private final float[] behind = new float[Links.LENGTH];

  Sweep(int layers) {
    this.layers = layers;
    binary = layers == 1;
    int labels = layers + 1;
    boost = labels < MANY_LABELS ? 0 : TOPPED_UP_RATE - 1f / labels;
    loaded = new float[layers][Links.LENGTH];
    own = new float[layers + 1][];
    own[layers] = rest;
  }

  /**
   * Steps the stretch's duals, and puts its new v in the results. The exclusion is tau over theta.
   */
  void run(StretchBuffers stretch, Layers v, long[] strides, float exclusion, float[][] results) {
    for (int k = 0; k < layers; k++) own[k] = v.load(k, stretch.from, loaded[k]);
    stepU(stretch, exclusion);
    for (int k = 0; k < layers; k++) stepV(stretch, v, strides, k, results[k]);
    for (int k = 0; boost > 0 && k < own.length; k++) Rows.add(1, surplus, stretch.duals[k]);
  }

  /**
   * Turns each dual into the target u + y, and sums how far the targets exceed 1. It clamps u to at
   * most 1, unlike the paper, as exclusivity would otherwise cause endless oscillation.
   */
  private void stepU(StretchBuffers stretch, float exclusion) {
    float[][] duals = stretch.duals;
    if (!binary) Rows.sumOfRows(1, -1, own, layers, rest);
    if (boost > 0) Rows.sumOfRows(1, -1, duals, duals.length, surplus);
    // The other labels hold 1 - v, and two labels split the difference of their costs.
    float shift = binary ? exclusion / 2 : exclusion;
    for (int k = 0; k < duals.length; k++)
      AdmmKernels.stepU(2 + exclusion, shift, OVER_RELAXATION, own[k], stretch.costs[k], duals[k]);
    if (!binary) Rows.sumOfRows(-1, 1, duals, duals.length, excess);
    if (boost > 0) topUp();
  }

  /**
   * Completes the surplus of u over 1, and weights it. Where n labels share a voxel, a rate much
   * above 1/n oscillates, so the rate is capped by the sum of the squared memberships.
   */
  private void topUp() {
    Rows.add(1, excess, surplus);
    Rows.fill(-1f / own.length, rates);
    for (float[] membership : own) Rows.addProduct(membership, membership, rates);
    Rows.clamp(rates, 0, boost, rates);
    Rows.multiply(surplus, rates, surplus);
  }

  /** A damped Jacobi step toward the neighbours, and the target less its share of the excess. */
  private void stepV(StretchBuffers stretch, Layers v, long[] strides, int k, float[] result) {
    for (int axis = 0; axis < strides.length; axis++) {
      float[] toNext = stretch.conductances[2 * axis];
      float[] toPrevious = stretch.conductances[2 * axis + 1];
      float[] next = v.load(k, stretch.from + strides[axis], ahead);
      float[] previous = v.load(k, stretch.from - strides[axis], behind);
      if (axis == 0) AdmmKernels.sumNeighbours(toNext, next, toPrevious, previous, result);
      else AdmmKernels.addNeighbours(toNext, next, toPrevious, previous, result);
    }
    AdmmKernels.stepV(
        1f / own.length,
        1 - StretchBuffers.DAMPING,
        stretch.duals[k],
        excess,
        stretch.inverse,
        own[k],
        result);
  }
}
