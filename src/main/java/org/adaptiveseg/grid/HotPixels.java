package org.adaptiveseg.grid;

/** Faults of the camera: pixels that lie far above or below all four of their neighbours. */
public final class HotPixels {
  private HotPixels() {}

  /** Gives each the value of its nearest neighbour. */
  public static void remove(PackedField field, int layer, float threshold) {
    Shape shape = field.shape;
    float[][] rows = new float[3][shape.nx];
    for (int row = 0; row < shape.rows(); row++) {
      float[] below = field.read(layer, row, 0, rows[row % 3]);
      if (row % shape.ny > 1 && remove(rows[(row + 1) % 3], rows[(row + 2) % 3], below, threshold))
        field.write(layer, row - 1, 0, rows[(row + 2) % 3]);
    }
  }

  /** Returns whether there was one. */
  private static boolean remove(float[] above, float[] row, float[] below, float threshold) {
    boolean any = false;
    for (int x = 1; x < row.length - 1; x++) {
      // One test that seldom holds, since a texture makes two hard to predict.
      if ((row[x] - below[x]) * (row[x] - above[x]) < threshold * threshold) continue;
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
