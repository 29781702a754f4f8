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
  float[][] conductances;

  /** The damping over the diagonal of the v-step's system. */
  float[] inverse;

  /** The shift by which v is loaded: the first voxel of a stretch in a row, and else 0. */
  long from;

  private Voxels voxels;

  /** Takes as many rows as {@link #rows} says. */
  StretchBuffers(int layers, float[][] rows) {
    int count = AdmmState.duals(layers);
    costs = Arrays.copyOf(rows, count);
    duals = Arrays.copyOfRange(rows, count, 2 * count);
    inverse = rows[2 * count];
    conductances = Arrays.copyOfRange(rows, 2 * count + 1, rows.length);
  }

  /** With costs and duals of its own, and the other rows shared with another. */
  StretchBuffers(StretchBuffers shared) {
    costs = new float[shared.costs.length][Links.LENGTH];
    duals = new float[shared.duals.length][Links.LENGTH];
    share(shared);
  }

  /** From now on, uses the rows of another for its links. */
  void share(StretchBuffers other) {
    conductances = other.conductances;
    inverse = other.inverse;
  }

  static int rows(int layers, int axes) {
    return 2 * AdmmState.duals(layers) + 1 + 2 * axes;
  }

  void load(AdmmState state, Links links, int index) {
    from = (long) index * Links.LENGTH;
    loadState(state, links.stretch(index));
    loadLinks(state, links.strides);
  }

  /** The costs and the duals. */
  void loadState(AdmmState state, Voxels place) {
    voxels = place;
    for (int k = 0; k < state.cost.layers; k++) voxels.load(state.cost, k, 0, costs[k]);
    if (costs.length > 1) {
      Rows.fill(0, costs[costs.length - 1]);
      Rows.subtractMin(costs, inverse);
    }
    loadDuals(state);
  }

  /** The conductances and the inverse. */
  void loadLinks(AdmmState state, long[] strides) {
    // A voxel has one conductance for its links to the next voxels along all axes.
    voxels.load(state.conductance, 0, 0, inverse);
    for (int axis = 0; axis < strides.length; axis++) {
      Rows.copy(inverse, conductances[2 * axis]);
      voxels.restrict(axis, false, conductances[2 * axis]);
      voxels.restrict(
          axis,
          true,
          voxels.load(state.conductance, 0, -strides[axis], conductances[2 * axis + 1]));
    }
    Rows.sumOfRows(0, 1, conductances, 2 * strides.length, inverse);
    Rows.invert(DAMPING, 1, inverse);
  }

  private void loadDuals(AdmmState state) {
    PackedField source = state.hasDual ? state.dual : state.v;
    for (int k = 0; k < source.layers; k++) voxels.load(source, k, 0, duals[k]);
    if (source.layers < duals.length)
      Rows.sumOfRows(1, -1, duals, source.layers, duals[source.layers]);
  }

  void storeDuals(AdmmState state) {
    for (int k = 0; k < duals.length; k++) voxels.store(state.dual, k, duals[k]);
  }
}
