package org.adaptiveseg.core.grid;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Rows;

/** Minimum and maximum filters on one small plane. NaN marks a cell that does not count. */
public final class MinMaxFilter {
  private MinMaxFilter() {}

  /** The greatest value in each window for sign 1, and the least for sign -1. */
  public static RowVolume filter(RowVolume plane, int radiusX, int radiusY, int sign) {
    Shape shape = plane.shape;
    float[][] wide = new float[shape.ny][shape.nx];
    float[] padded = new float[shape.nx + 2 * radiusX];
    float[] shifted = new float[shape.nx];
    Arrays.fill(padded, Float.POSITIVE_INFINITY);
    for (int y = 0; y < shape.ny; y++) {
      float[] row = plane.row(y, 0);
      for (int x = 0; x < shape.nx; x++) {
        padded[x + radiusX] = Float.isNaN(row[x]) ? Float.POSITIVE_INFINITY : -sign * row[x];
      }
      Arrays.fill(wide[y], Float.POSITIVE_INFINITY);
      for (int shift = 0; shift <= 2 * radiusX; shift++) {
        System.arraycopy(padded, shift, shifted, 0, shape.nx);
        Rows.min(shifted, wide[y]);
      }
    }
    float[][] out = new float[shape.ny][];
    for (int y = 0; y < shape.ny; y++) {
      out[y] = wide[y].clone();
      for (int j = Math.max(0, y - radiusY); j <= Math.min(shape.ny - 1, y + radiusY); j++)
        Rows.min(wide[j], out[y]);
      // Adding 0 times the input carries its NaNs over.
      Rows.mix(-sign, out[y], 0, plane.row(y, 0), out[y]);
    }
    return new RowVolume(shape, out);
  }
}
