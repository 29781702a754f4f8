package org.adaptiveseg.solver;

import java.util.Arrays;
import org.adaptiveseg.grid.Field;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Shape;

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
  private final Field valid;
  private final float[] own = new float[LENGTH];
  private final float[] ahead = new float[LENGTH];
  private final float[] term = new float[LENGTH];

  /** Valid is 1 where a voxel counts and 0 where not, or null. */
  Links(Shape shape, Field valid) {
    this.shape = shape;
    this.valid = valid;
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
    for (long last = period - stride - (from + period) % period; last < LENGTH; last += period) {
      int first = (int) Math.max(0, last);
      System.arraycopy(ZEROS, 0, values, first, (int) Math.min(LENGTH, last + stride) - first);
    }
  }

  /** out = scale times the sum over the layers of |forward differences|^2. */
  void squaredGradient(Field field, float scale, long from, float[] out) {
    Rows.fill(0, out);
    for (int axis = 0; axis < strides.length; axis++) {
      Rows.fill(0, term);
      for (int layer = 0; layer < field.layers; layer++) {
        Rows.addSquaredDifference(
            scale,
            field.load(layer, from, own),
            field.load(layer, from + strides[axis], ahead),
            term);
      }
      restrict(axis, from, term);
      Rows.add(1, term, out);
    }
  }
}
