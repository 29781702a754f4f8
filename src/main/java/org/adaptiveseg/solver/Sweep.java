package org.adaptiveseg.solver;

import java.util.Arrays;
import org.adaptiveseg.grid.Rows;

/**
 * The u-, v- and y-steps of all labels on one stretch of voxels, while it is in the cache.
 * Stretches ignore the rows: a neighbour lies at a fixed offset, and its link is 0 where there is
 * none. One instance serves one thread.
 */
final class Sweep {
  static final int LENGTH = 2000;

  /** Below 1, so that a checkerboard dies out. */
  private static final float DAMPING = 0.9f;

  /**
   * The duals answer a sum of u that is not 1 at a rate of 1 over the number of labels. With many
   * labels that is too slow, and outlines dissolve; so the rate is topped up to this.
   */
  private static final float SUM_RATE = 0.25f;

  private final State state;
  private final float boost;
  private final float[] surplus = new float[LENGTH];

  private final boolean binary;
  private final float[][] links;
  private final float[][] targets;
  private final float[][] results;
  private final float[] inverse = new float[LENGTH];
  private final float[] excess = new float[LENGTH];
  private final float[] own = new float[LENGTH];
  private final float[] first = new float[LENGTH];
  private final float[] second = new float[LENGTH];

  Sweep(State state) {
    this.state = state;
    binary = state.v.length == 1;
    boost = Math.max(0, SUM_RATE - 1f / state.v.length);
    links = new float[2 * state.strides.length][LENGTH];
    targets = new float[state.v.length][LENGTH];
    results = new float[state.v.length][LENGTH];
  }

  /** The exclusion is tau over theta. */
  void run(long from, float exclusion) {
    Arrays.fill(inverse, 0);
    for (int i = 0; i < links.length; i++) {
      Rows.add(
          1,
          state.links[i / 2].load(i % 2 == 0 ? from - state.strides[i / 2] : from, links[i]),
          inverse);
    }
    Kernels.inverseDiagonal(DAMPING, inverse, inverse);
    Arrays.fill(excess, -1);
    if (boost > 0) Arrays.fill(surplus, -1);
    for (int k = 0; k < targets.length; k++) step(k, from, exclusion);
    for (int k = 0; k < targets.length; k++) {
      Kernels.project(binary ? 0 : 1f / targets.length, excess, targets[k], results[k], first);
      if (boost > 0) Rows.add(boost, surplus, first);
      state.next[k].store(from, results[k]);
      state.dual[k].store(from, first);
    }
  }

  private void step(int k, long from, float exclusion) {
    Field v = state.v[k];
    // The other labels hold 1 - v, and two labels split the difference of their costs.
    Kernels.target(
        1 + exclusion,
        binary ? exclusion / 2 : exclusion,
        v.load(from, own),
        state.dual[k].load(from, first),
        state.cost[k].load(from, second),
        targets[k]);
    // The paper leaves u <= 1 to the sum. Exclusivity then feeds swings that grow without end.
    Kernels.cap(first, targets[k]);
    if (boost > 0) {
      Rows.add(1, targets[k], surplus);
      Rows.add(-1, first, surplus);
    }
    for (int axis = 0; axis < state.strides.length; axis++) {
      long stride = state.strides[axis];
      Kernels.addPair(
          axis == 0 ? targets[k] : results[k],
          links[2 * axis],
          v.load(from - stride, first),
          links[2 * axis + 1],
          v.load(from + stride, second),
          results[k]);
    }
    Kernels.relax(1 - DAMPING, own, inverse, results[k], excess);
  }

  /** Flattens memberships away from one half, where a change moves no outline. */
  private static float[] decided(float[] memberships) {
    Rows.clamp(memberships, 0.45f, 0.55f, memberships);
    Rows.affine(memberships, 10, 0, memberships);
    return memberships;
  }

  /** After {@link #run}: the stretch's change, and the length of the outlines in it. */
  double[] probe(long from) {
    float[] change = inverse;
    float[] length = excess;
    Arrays.fill(change, 0);
    Arrays.fill(length, 0);
    int count = (int) Math.min(LENGTH, state.size - from);
    for (int k = 0; k < targets.length; k++) {
      Kernels.addDistance(decided(state.v[k].load(from, own)), decided(results[k]), change);
      for (long stride : state.strides) {
        if (from + stride < state.size)
          Kernels.addDistance(own, decided(state.v[k].load(from + stride, first)), length);
      }
    }
    Arrays.fill(change, count, LENGTH, 0);
    Arrays.fill(length, count, LENGTH, 0);
    return new double[] {Rows.sum(change), Rows.sum(length)};
  }
}
