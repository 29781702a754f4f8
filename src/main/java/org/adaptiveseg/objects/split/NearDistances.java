package org.adaptiveseg.objects.split;

import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.Search;

/**
 * The part of the {@link DistanceTransform} within a plane of a volume, for thin objects. Each row
 * is compared with ever farther ones until none can be nearer. That is more arithmetic than the
 * envelope of parabolas takes, but it works on whole rows, and has no branches.
 */
final class NearDistances {
  /** In voxels: beyond this the envelope is quicker. */
  private static final int FARTHEST = 48;

  private final Slices space;
  private final float[][] given;
  private final float[][] squares;

  /** Stands for what lies beyond the plane. */
  private final float[] far;

  private final float[] padded;
  private final float[] before;
  private final float[] after;

  NearDistances(Slices space) {
    this.space = space;
    given = new float[space.rows][space.width];
    squares = new float[space.rows][space.width];
    far = new float[space.width];
    padded = new float[space.width + 2 * FARTHEST];
    before = new float[space.width];
    after = new float[space.width];
    Rows.fill(Float.MAX_VALUE, far);
    Rows.fill(Float.MAX_VALUE, padded);
  }

  /**
   * Turns the squared distances from slice to slice into depths. Returns false, and changes
   * nothing, if some object is too thick.
   */
  boolean measure(int[] slice) {
    for (int row = 0; row < space.rows; row++) load(slice, space.start(row), given[row]);
    for (int row = 0; row < space.rows; row++) {
      if (!acrossRows(row) || !alongRow(squares[row])) return false;
    }
    for (int row = 0; row < space.rows; row++) store(squares[row], slice, space.start(row));
    return true;
  }

  private static void load(int[] slice, int start, float[] row) {
    for (int x = 0; x < row.length; x++)
      row[x] = Float.intBitsToFloat(Math.max(0, slice[start + x]));
  }

  private static void store(float[] row, int[] slice, int start) {
    Rows.sqrt(row);
    // A gap's depth has no bit set, so it keeps its negative number.
    for (int x = 0; x < row.length; x++)
      slice[start + x] = Math.min(0, slice[start + x]) | Float.floatToRawIntBits(row[x]);
  }

  private boolean acrossRows(int row) {
    float[] own = squares[row];
    Rows.copy(given[row], own);
    for (int k = 1, open = 0; k <= Math.max(row, space.rows - 1 - row); k++) {
      float way = square(k, 1);
      open = Search.nextAbove(own, open, way);
      if (open == own.length) break;
      if (k > FARTHEST) return false;
      Rows.lowerToEither(
          row - k < 0 ? far : given[row - k],
          row + k < space.rows ? given[row + k] : far,
          way,
          own);
    }
    return true;
  }

  private boolean alongRow(float[] own) {
    System.arraycopy(own, 0, padded, FARTHEST, own.length);
    for (int k = 1, open = 0; k < own.length; k++) {
      float way = square(k, 0);
      open = Search.nextAbove(own, open, way);
      if (open == own.length) break;
      if (k > FARTHEST) return false;
      System.arraycopy(padded, FARTHEST - k, before, 0, own.length);
      System.arraycopy(padded, FARTHEST + k, after, 0, own.length);
      Rows.lowerToEither(before, after, way, own);
    }
    return true;
  }

  /** Of some steps along an axis, in the finest steps. */
  private float square(int steps, int axis) {
    double way = steps * space.step[axis] / space.grid.finestStep();
    return (float) (way * way);
  }
}
