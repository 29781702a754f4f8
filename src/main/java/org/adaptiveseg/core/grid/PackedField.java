package org.adaptiveseg.core.grid;

import java.util.function.IntConsumer;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;

/**
 * Some layers of one float per voxel, in scan order in a few large arrays. They are read and
 * written by copying, a row or a stretch at a time; threads may write different voxels at once.
 */
public final class PackedField implements Layers, AutoCloseable {
  /** With its header such an array fills whole regions of the G1 collector. */
  private static final int SLAB = (1 << 20) - 16;

  public final Shape shape;
  public final int layers;
  private final long size;
  private final ArrayPool pool;
  private float[][] slabs;

  /** Its content is undefined. All workers allocate, as touching fresh memory is slow. */
  public PackedField(Shape shape, int layers, Workers workers) {
    this.shape = shape;
    this.layers = layers;
    pool = workers.arrays;
    size = shape.voxels();
    long total = size * layers;
    slabs = new float[(int) ((total + SLAB - 1) / SLAB)][];
    IntConsumer allocate =
        slab -> {
          int length = (int) Math.min(SLAB, total - (long) slab * SLAB);
          slabs[slab] = pool.take(length);
        };
    workers.each(slabs.length, total, () -> allocate);
  }

  /** A copy of a volume. */
  public static PackedField of(RowVolume volume, Workers workers) {
    PackedField field = new PackedField(volume.shape, 1, workers);
    workers.eachRow(volume.shape, () -> (y, z) -> field.write(0, y, z, volume.row(y, z)));
    return field;
  }

  /** A copy of one layer. */
  public RowVolume toVolume(int layer) {
    float[][] rows = new float[shape.rows()][shape.nx];
    for (int row = 0; row < rows.length; row++) load(layer, (long) row * shape.nx, rows[row]);
    return new RowVolume(shape, rows);
  }

  /** Fills an array with a row, or with a strip from that row on, and returns it. */
  public float[] read(int layer, int y, int z, float[] out) {
    copy(place(layer, y, z), out, 0, out.length, true);
    return out;
  }

  /** Copies {@code rows} rows into a strip, starting at its row {@code toRow}. */
  void read(int layer, int y, int z, int rows, float[] out, int toRow) {
    copy(place(layer, y, z), out, toRow * shape.nx, rows * shape.nx, true);
  }

  private long place(int layer, int y, int z) {
    return layer * size + ((long) z * shape.ny + y) * shape.nx;
  }

  public void write(int layer, int y, int z, float[] row) {
    copy(place(layer, y, z), row, 0, row.length, false);
  }

  /** The same for a row that starts at a place in the array. */
  void writeRow(int layer, int y, int z, float[] values, int from) {
    copy(place(layer, y, z), values, from, shape.nx, false);
  }

  /** Always fills the given array, and with 0 beyond either end. */
  @Override
  public float[] load(int layer, long from, float[] out) {
    long first = Math.max(0, from);
    long count = Math.min(size, from + out.length) - first;
    if (count < out.length) Rows.fill(0, out);
    if (count > 0) copy(layer * size + first, out, (int) (first - from), (int) count, true);
    return out;
  }

  /** Stores an array, but for what lies beyond the end. */
  public void store(int layer, long from, float[] values) {
    copy(layer * size + from, values, 0, (int) Math.min(values.length, size - from), false);
  }

  public void set(int layer, long index, float value) {
    long at = layer * size + index;
    slabs[(int) (at / SLAB)][(int) (at % SLAB)] = value;
  }

  /** out[i] = the voxel at indices[i], for i from first to before end; NaN for an index below 0. */
  public void gather(int layer, int[] indices, int first, int end, float[] out) {
    long start = layer * size;
    int offset = (int) (start % SLAB);
    if (offset + size <= SLAB) {
      ScalarLoops.lookUp(slabs[(int) (start / SLAB)], offset, indices, first, end, out);
      return;
    }
    for (int i = first; i < end; i++) {
      long at = start + indices[i];
      out[i] = indices[i] < 0 ? Float.NaN : slabs[(int) (at / SLAB)][(int) (at % SLAB)];
    }
  }

  private void copy(long at, float[] values, int own, int count, boolean out) {
    int offset = (int) (at % SLAB);
    if (offset + count > SLAB) {
      int here = SLAB - offset;
      copy(at, values, own, here, out);
      copy(at + here, values, own + here, count - here, out);
    } else if (out) System.arraycopy(slabs[(int) (at / SLAB)], offset, values, own, count);
    else System.arraycopy(values, own, slabs[(int) (at / SLAB)], offset, count);
  }

  /** Hands the memory on to the next field. One that is never closed is just collected. */
  @Override
  public void close() {
    for (int i = 0; slabs != null && i < slabs.length; i++) pool.give(slabs[i]);
    slabs = null;
  }
}
