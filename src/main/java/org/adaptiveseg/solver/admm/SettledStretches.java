package org.adaptiveseg.solver.admm;

import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Rows;

/**
 * The stretches of a volume that an iteration can skip: those that lie, with all their neighbours,
 * firmly in one class. A faint object lowers the membership within one iteration, so it is not
 * skipped. An approaching outline reactivates a stretch.
 */
final class SettledStretches {
  /** A voxel whose greatest membership is less is in doubt. */
  private static final float FIRM = 0.7f;

  private final long[] strides;

  /** For each stretch, the class that it lies firmly in, from 1; else 0. */
  private final byte[] classes;

  private final boolean[] leftOut;

  SettledStretches(Shape shape) {
    strides = new Links(shape, null).strides;
    classes = new byte[Links.stretches(shape.voxels())];
    leftOut = new boolean[classes.length];
  }

  /** Before each iteration. */
  void update() {
    for (int index = 0; index < classes.length; index++) {
      boolean settled = classes[index] != 0;
      for (int i = 0; settled && i < 4 * strides.length; i++) {
        // The neighbours of the stretch's first and of its last voxel, on either side.
        long voxel =
            (long) index * Links.LENGTH
                + i % 2 * (Links.LENGTH - 1L)
                + (i / 2 % 2 == 0 ? -1 : 1) * strides[i / 4];
        settled =
            voxel < 0
                || voxel / Links.LENGTH >= classes.length
                || classes[(int) (voxel / Links.LENGTH)] == classes[index];
      }
      leftOut[index] = settled;
    }
  }

  boolean isLeftOut(int index) {
    return leftOut[index];
  }

  /** Takes a stretch's new v, which has a layer for each class but the first. */
  void note(int index, float[][] v, float[] scratch) {
    int layer = 0;
    while (layer < v.length && v[layer][0] < FIRM) layer++;
    if (layer == v.length) Rows.sumOfRows(1, -1, v, v.length, scratch);
    classes[index] = (byte) (isFirm(layer < v.length ? v[layer] : scratch) ? layer + 1 : 0);
  }

  private static boolean isFirm(float[] memberships) {
    for (float membership : memberships) {
      if (membership < FIRM) return false;
    }
    return true;
  }
}
