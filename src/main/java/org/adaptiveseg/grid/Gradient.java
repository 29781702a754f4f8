package org.adaptiveseg.grid;

import java.util.Arrays;

/** The squared length of a volume's gradient, row by row. One instance serves one thread. */
public final class Gradient {
  private final Shape shape;
  private final Volume valid;
  private final float[] shifted;
  private final float[] term;

  /** Differences to a voxel that is not valid count as 0; valid may be null. */
  public Gradient(Shape shape, Volume valid) {
    this.shape = shape;
    this.valid = valid;
    shifted = new float[shape.nx];
    term = new float[shape.nx];
  }

  /** out = scale times the sum over the volumes of |forward differences|^2. */
  public void squared(Volume[] volumes, float scale, int y, int z, float[] out) {
    Arrays.fill(out, 0);
    for (int axis = 0; axis < (shape.nz > 1 ? 3 : 2); axis++) {
      double step = shape.step(axis);
      float[] sum = valid == null ? out : term;
      if (valid != null) Arrays.fill(term, 0);
      for (Volume volume : volumes) {
        Rows.addSquaredDifference(
            (float) (scale / (step * step)), ahead(volume, axis, y, z), volume.row(y, z), sum);
      }
      if (valid != null) Rows.addProduct(term, ahead(valid, axis, y, z), out);
    }
  }

  private float[] ahead(Volume volume, int axis, int y, int z) {
    if (axis > 0) return axis == 1 ? volume.nearestRow(y + 1, z) : volume.nearestRow(y, z + 1);
    Rows.next(volume.row(y, z), shifted);
    return shifted;
  }
}
