package org.adaptiveseg.solver;

import org.adaptiveseg.grid.Field;
import org.adaptiveseg.grid.Loop;
import org.adaptiveseg.grid.Rows;

/**
 * The u-, v- and y-steps of all labels on one stretch of voxels, while it is in the cache. One
 * instance serves one thread.
 */
final class Sweep {
  /** Below 1, so that a checkerboard dies out. */
  private static final float DAMPING = 0.95f;

  /** The v-step aims this many times as far as u, which saves iterations. */
  private static final float OVER_RELAXATION = 1.3f;

  /**
   * The duals answer a sum of u that is not 1 at a rate of 1 over the number of labels. With many
   * labels that is too slow, and outlines dissolve; so the rate is topped up to this.
   */
  private static final float SUM_RATE = 0.25f;

  /** The new v of each label. */
  final float[][] results;

  private final boolean binary;
  private final float boost;
  private final float[][] conductances;
  private final float[][] targets;
  private final float[] surplus = new float[Links.LENGTH];
  private final float[] inverse = new float[Links.LENGTH];
  private final float[] excess = new float[Links.LENGTH];
  private final float[] own = new float[Links.LENGTH];
  private final float[] other = new float[Links.LENGTH];
  private State state;
  private Links links;

  Sweep(int layers) {
    binary = layers == 1;
    boost = Math.max(0, SUM_RATE - 1f / layers);
    conductances = new float[6][Links.LENGTH];
    targets = new float[layers][Links.LENGTH];
    results = new float[layers][Links.LENGTH];
  }

  void turnTo(State next, Field valid) {
    if (state != next) links = new Links(next.v.shape, valid);
    state = next;
  }

  /** Stores the new y, and leaves the new v in the results. The exclusion is tau over theta. */
  void run(long from, float exclusion, boolean hasDual) {
    loadConductances(from);
    Rows.fill(-1, excess);
    if (boost > 0) Rows.fill(-1, surplus);
    for (int k = 0; k < targets.length; k++) {
      stepU(k, from, exclusion, hasDual);
      stepV(k, from);
    }
    for (int k = 0; k < targets.length; k++) {
      if (!binary) Rows.add(-1f / targets.length, excess, results[k]);
      Rows.mix(1, targets[k], -1, results[k], boost, surplus, other);
      state.dual.store(k, from, other);
    }
  }

  private void loadConductances(long from) {
    Rows.fill(0, inverse);
    for (int axis = 0; axis < links.strides.length; axis++) {
      for (int side = 0; side < 2; side++) {
        long at = from - side * links.strides[axis];
        links.restrict(axis, at, state.conductance.load(0, at, conductances[2 * axis + side]));
      }
      Rows.mix(1, conductances[2 * axis], 1, conductances[2 * axis + 1], 1, inverse, inverse);
    }
    Rows.invert(DAMPING, 1, inverse);
  }

  /**
   * target = u + y, over-relaxed. The other labels hold 1 - v, and two labels split the difference
   * of their costs. The paper leaves u <= 1 to the sum; exclusivity then feeds endless swings.
   */
  private void stepU(int k, long from, float exclusion, boolean hasDual) {
    if (hasDual) {
      state.dual.load(k, from, other);
    } else {
      Rows.fill(0, other);
    }
    Loop.TARGET.run(
        1 + exclusion,
        binary ? exclusion / 2 : exclusion,
        OVER_RELAXATION,
        state.v.load(k, from, own),
        other,
        state.cost.load(k, from, targets[k]),
        targets[k]);
    if (boost > 0) Rows.mix(1, targets[k], -1, other, 1, surplus, surplus);
  }

  /** A damped Jacobi step toward the mean of the target and the neighbours. */
  private void stepV(int k, long from) {
    float[] sum = targets[k];
    for (int i = 0; i < 2 * links.strides.length; i++) {
      state.v.load(k, from + (1 - i % 2 * 2) * links.strides[i / 2], other);
      Rows.multiplyAdd(conductances[i], other, 1, sum, results[k]);
      sum = results[k];
    }
    Rows.multiplyAdd(sum, inverse, 1 - DAMPING, own, sum);
    if (!binary) Rows.add(1, sum, excess);
  }

  /** Flattens memberships away from one half, where a change moves no outline. */
  private static float[] decided(float[] memberships, float[] out) {
    Rows.clamp(memberships, 0.45f, 0.55f, out);
    return out;
  }

  /** After {@link #run}: the stretch's change, and the length of the outlines in it. */
  double[] probe(long from) {
    float[] change = inverse;
    float[] length = excess;
    Rows.fill(0, change);
    Rows.fill(0, length);
    long left = state.v.shape.voxels() - from;
    for (int k = 0; k < targets.length; k++) {
      decided(state.v.load(k, from, own), own);
      Rows.addDistance(own, decided(results[k], other), other, change);
      for (long stride : links.strides) {
        if (stride < left)
          Rows.addDistance(
              own, decided(state.v.load(k, from + stride, other), other), other, length);
      }
    }
    int count = (int) Math.min(Links.LENGTH, left);
    return new double[] {10 * Rows.sum(change, count), 10 * Rows.sum(length, count)};
  }
}
