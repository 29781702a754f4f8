package org.adaptiveseg.solver;

import java.util.Arrays;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.grid.Workers;

/**
 * One float per voxel, in scan order in a few large arrays. The iteration streams through these
 * many times; unlike rows they stay contiguous, because the collector does not move large arrays.
 */
final class Field {
  /** With its header such an array fills whole regions of the G1 collector. */
  private static final int SLAB = (1 << 20) - 16;

  private final Shape shape;
  private final long size;
  private final float[][] slabs;

  private Field(Shape shape) {
    this.shape = shape;
    size = shape.voxels();
    slabs = new float[(int) ((size + SLAB - 1) / SLAB)][];
  }

  static Field[] zeros(int count, Shape shape, Workers workers) {
    Field[] fields = new Field[count];
    for (int i = 0; i < count; i++) fields[i] = new Field(shape);
    int each = fields[0].slabs.length;
    workers.each(
        count * each,
        shape.voxels(),
        () ->
            piece -> {
              fields[piece / each].slabs[piece % each] =
                  new float[(int) Math.min(SLAB, shape.voxels() - (long) (piece % each) * SLAB)];
            });
    return fields;
  }

  long index(int y, int z) {
    return ((long) z * shape.ny + y) * shape.nx;
  }

  /** Fills an array from an index on, with 0 for what lies beyond either end; and returns it. */
  float[] load(long from, float[] out) {
    if (from < 0 || from + out.length > size) Arrays.fill(out, 0);
    transfer(from, out, true);
    return out;
  }

  /** Stores an array, but for what lies beyond the end. */
  void store(long from, float[] values) {
    transfer(from, values, false);
  }

  void set(long index, float value) {
    slabs[(int) (index / SLAB)][(int) (index % SLAB)] = value;
  }

  private void transfer(long from, float[] values, boolean out) {
    long end = Math.min(size, from + values.length);
    long at = Math.max(0, from);
    while (at < end) {
      float[] slab = slabs[(int) (at / SLAB)];
      int offset = (int) (at % SLAB);
      int count = (int) Math.min(end - at, SLAB - offset);
      int own = (int) (at - from);
      System.arraycopy(
          out ? slab : values, out ? offset : own, out ? values : slab, out ? own : offset, count);
      at += count;
    }
  }
}
