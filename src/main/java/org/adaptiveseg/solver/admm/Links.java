package org.adaptiveseg.solver.admm;

import java.util.Arrays;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Rows;

/**
 * Which voxels are linked to the next along each axis, on stretches in scan order. A neighbour lies
 * at a fixed offset, and its link is 0 where there is none. One instance serves one thread.
 */
final class Links {
  /**
   * The voxels of a stretch. With its header such an array fills whole cache lines, so those that a
   * sweep allocates together are aligned alike.
   */
  static final int LENGTH = 1996;

  private static final float[] ZEROS = new float[LENGTH];

  /** For each axis, how far ahead the next voxel lies. */
  final long[] strides;

  private final Shape shape;
  private final PackedField valid;
  private final float[] ahead;

  /** Valid is 1 where a voxel counts and 0 where not, or null. */
  Links(Shape shape, PackedField valid) {
    this.shape = shape;
    this.valid = valid;
    ahead = valid == null ? null : new float[LENGTH];
    strides =
        Arrays.copyOf(new long[] {1, shape.nx, (long) shape.nx * shape.ny}, shape.nz > 1 ? 3 : 2);
  }

  static int stretches(long voxels) {
    return (int) ((voxels + LENGTH - 1) / LENGTH);
  }

  /** Divides by the step squared, and zeroes the voxels that have no valid next one. */
  void restrict(int axis, long from, float[] values) {
    double step = shape.step(axis);
    if (step != 1) Rows.affine(values, (float) (1 / (step * step)), 0, values);
    long stride = strides[axis];
    if (valid != null) Rows.multiply(values, valid.load(0, from + stride, ahead), values);
    long period = axis + 1 < strides.length ? strides[axis + 1] : shape.voxels();
    for (long last = period - stride - (from + period) % period; last < LENGTH; last += period)
      zero(last, last + stride, values);
  }

  /** Zeroes a range, as far as it lies in the stretch. */
  static void zero(long from, long to, float[] values) {
    int first = (int) Math.max(0, Math.min(LENGTH, from));
    System.arraycopy(ZEROS, 0, values, first, (int) Math.max(first, Math.min(LENGTH, to)) - first);
  }
}
