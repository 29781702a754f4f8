package org.adaptiveseg.core.grid;

import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.Search;

/** Faults of the camera: pixels that lie far above or below all four of their neighbours. */
public final class HotPixels {
  private HotPixels() {}

  /** Gives each the value of its nearest neighbour. */
  public static void remove(PackedField field, int layer, float threshold) {
    Shape shape = field.shape;
    float[][] rows = new float[3][shape.nx];
    float[] peaks = new float[shape.nx];
    float[] step = new float[shape.nx];
    for (int index = 0; index < shape.rows(); index++) {
      float[] below = field.read(layer, index, 0, rows[index % 3]);
      if (index % shape.ny < 2) continue;
      float[] above = rows[(index + 1) % 3];
      float[] row = rows[(index + 2) % 3];
      // First compare with the pixels above and below, which few pixels pass.
      Rows.mix(1, row, -1, above, peaks);
      Rows.mix(1, row, -1, below, step);
      Rows.multiply(peaks, step, peaks);
      if (remove(above, row, below, peaks, threshold)) field.write(layer, index - 1, 0, row);
    }
  }

  /** Returns whether there was one. */
  private static boolean remove(
      float[] above, float[] row, float[] below, float[] peaks, float threshold) {
    boolean any = false;
    int end = row.length - 1;
    float least = threshold * threshold;
    for (int x = 1; (x = Search.nextExtreme(peaks, x, end, -Float.MAX_VALUE, least)) < end; x++) {
      // In a texture, most candidates are part of a horizontal line, which this rejects.
      if ((row[x] - row[x - 1]) * (row[x] - row[x + 1]) < least) continue;
      float high = Math.max(Math.max(row[x - 1], row[x + 1]), Math.max(above[x], below[x]));
      float low = Math.min(Math.min(row[x - 1], row[x + 1]), Math.min(above[x], below[x]));
      if (row[x] > high + threshold || row[x] < low - threshold) {
        row[x] = row[x] > high ? high : low;
        any = true;
      }
    }
    return any;
  }
}
