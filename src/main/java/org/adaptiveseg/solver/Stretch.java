package org.adaptiveseg.solver;

import java.util.Arrays;
import org.adaptiveseg.grid.Rows;

/** All that an iteration needs of one stretch of voxels, but for v. */
final class Stretch {
  /** Below 1, so that a checkerboard dies out. */
  static final float DAMPING = 0.95f;

  final float[][] costs;
  final float[][] duals;

  /** To the next voxel and to the one before, along each axis. */
  final float[][] conductances;

  /** The damping over the diagonal of the v-step's system. */
  final float[] inverse;

  long from;

  /** Takes as many rows as {@link #rows} says. */
  Stretch(int layers, float[][] rows) {
    costs = Arrays.copyOf(rows, layers);
    duals = Arrays.copyOfRange(rows, layers, 2 * layers);
    inverse = rows[2 * layers];
    conductances = Arrays.copyOfRange(rows, 2 * layers + 1, rows.length);
  }

  static int rows(int layers, int axes) {
    return 2 * layers + 1 + 2 * axes;
  }

  void load(State state, Links links, int index) {
    from = (long) index * Links.LENGTH;
    for (int k = 0; k < costs.length; k++) {
      state.cost.load(k, from, costs[k]);
      if (state.hasDual) {
        state.dual.load(k, from, duals[k]);
      } else {
        Rows.fill(0, duals[k]);
      }
    }
    Rows.fill(0, inverse);
    for (int i = 0; i < 2 * links.strides.length; i++) {
      long at = from - i % 2 * links.strides[i / 2];
      links.restrict(i / 2, at, state.conductance.load(0, at, conductances[i]));
      Rows.add(1, conductances[i], inverse);
    }
    Rows.invert(DAMPING, 1, inverse);
  }

  void storeDuals(State state) {
    for (int k = 0; k < duals.length; k++) state.dual.store(k, from, duals[k]);
  }
}
