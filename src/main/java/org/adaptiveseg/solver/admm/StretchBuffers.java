package org.adaptiveseg.solver.admm;

import java.util.Arrays;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.kernels.Rows;

/** All that an iteration needs of one stretch of voxels, but for v. */
final class StretchBuffers {
  /** Below 1, so that a checkerboard dies out. */
  static final float DAMPING = 0.95f;

  /** In the order of the duals. With more than two labels, each voxel's least cost is 0. */
  final float[][] costs;

  final float[][] duals;

  /** To the next voxel and to the one before, along each axis. */
  final float[][] conductances;

  /** The damping over the diagonal of the v-step's system. */
  final float[] inverse;

  long from;

  /** Takes as many rows as {@link #rows} says. */
  StretchBuffers(int layers, float[][] rows) {
    int count = AdmmState.duals(layers);
    costs = Arrays.copyOf(rows, count);
    duals = Arrays.copyOfRange(rows, count, 2 * count);
    inverse = rows[2 * count];
    conductances = Arrays.copyOfRange(rows, 2 * count + 1, rows.length);
  }

  static int rows(int layers, int axes) {
    return 2 * AdmmState.duals(layers) + 1 + 2 * axes;
  }

  void load(AdmmState state, Links links, int index) {
    from = (long) index * Links.LENGTH;
    for (int k = 0; k < state.cost.layers; k++) state.cost.load(k, from, costs[k]);
    if (costs.length > 1) {
      Rows.fill(0, costs[costs.length - 1]);
      Rows.subtractMin(costs, inverse);
    }
    loadDuals(state);
    for (int i = 0; i < 2 * links.strides.length; i++) {
      long at = from - i % 2 * links.strides[i / 2];
      links.restrict(i / 2, at, state.conductance.load(0, at, conductances[i]));
    }
    Rows.sumOfRows(0, 1, conductances, 2 * links.strides.length, inverse);
    Rows.invert(DAMPING, 1, inverse);
  }

  private void loadDuals(AdmmState state) {
    PackedField source = state.hasDual ? state.dual : state.v;
    for (int k = 0; k < source.layers; k++) source.load(k, from, duals[k]);
    if (source.layers < duals.length)
      Rows.sumOfRows(1, -1, duals, source.layers, duals[source.layers]);
  }

  void storeDuals(AdmmState state) {
    for (int k = 0; k < duals.length; k++) state.dual.store(k, from, duals[k]);
  }
}
