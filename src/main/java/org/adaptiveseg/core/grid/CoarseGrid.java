package org.adaptiveseg.core.grid;

import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;

/** A coarse grid over a volume, on which smooth fields are kept. */
public final class CoarseGrid {
  /** Adds one fine row of each layer to that layer's running sum. */
  public interface Source {
    void add(int y, int z, float[][] sums);
  }

  public final Shape fine;
  public final Shape coarse;

  /** The rows of voxels in a cell. */
  public final int cy;

  private final int cx;
  private final int cz;
  private final int[] leftCell;
  private final float[] rightShare;

  /** Cells of about this edge, a power of two, and as near to cubes as the voxels allow. */
  public CoarseGrid(Shape fine, int edge) {
    this.fine = fine;
    cx = voxelsPerEdge(edge, fine.hx);
    cy = voxelsPerEdge(edge, fine.hy);
    cz = voxelsPerEdge(edge, fine.hz);
    coarse =
        new Shape(
            (fine.nx + cx - 1) / cx,
            (fine.ny + cy - 1) / cy,
            (fine.nz + cz - 1) / cz,
            fine.hx * cx,
            fine.hy * cy,
            fine.hz * cz);
    leftCell = new int[fine.nx];
    rightShare = new float[fine.nx];
    locateColumns();
  }

  private void locateColumns() {
    for (int x = 0; x < fine.nx; x++) {
      float at = position(x, cx, coarse.nx);
      leftCell[x] = (int) at;
      rightShare[x] = at - leftCell[x];
    }
  }

  /** A power of two, so that the cells of a tile coincide with those of the whole image. */
  public static int voxelsPerEdge(int edge, double step) {
    return Integer.highestOneBit((int) Math.max(1, Math.min(edge, 1.42 * edge / step)));
  }

  /** Each layer's sum over each cell, divided by the size of a whole cell. */
  public PackedField average(int layers, Supplier<Source> sources, Workers workers) {
    PackedField out = new PackedField(coarse, layers, workers);
    workers.each(
        Workers.bands(fine.ny) * coarse.nz, fine.voxels(), () -> new Averager(sources.get(), out));
    return out;
  }

  /** The same for every layer of a field. */
  public PackedField average(PackedField field, Workers workers) {
    return average(
        field.layers,
        () -> {
          float[] row = new float[fine.nx];
          return (y, z, sums) -> {
            for (int layer = 0; layer < sums.length; layer++)
              Rows.add(1, field.read(layer, y, z, row), sums[layer]);
          };
        },
        workers);
  }

  /** The same for the first layer of a field, from one of its planes on. */
  public PackedField average(PackedField field, int firstPlane, Workers workers) {
    return average(
        1,
        () -> {
          float[] row = new float[fine.nx];
          return (y, z, sums) -> Rows.add(1, field.read(0, y, firstPlane + z, row), sums[0]);
        },
        workers);
  }

  /** The share of each cell that lies in the volume and is valid; valid may be null. */
  public PackedField coverage(RowVolume valid, Workers workers) {
    if (valid != null)
      return average(1, () -> (y, z, sums) -> Rows.add(1, valid.row(y, z), sums[0]), workers);
    return average(1, () -> (y, z, sums) -> Rows.affine(sums[0], 1, 1, sums[0]), workers);
  }

  private final class Averager implements IntConsumer {
    private final Source source;
    private final PackedField out;
    private final float[][] sums;
    private final float[] padded = new float[coarse.nx * cx];
    private final float[] halved = new float[coarse.nx * cx];
    private final float[] cells = new float[coarse.nx];

    Averager(Source source, PackedField out) {
      this.source = source;
      this.out = out;
      sums = new float[out.layers][fine.nx];
    }

    @Override
    public void accept(int piece) {
      int bands = Workers.bands(fine.ny);
      int k = piece / bands;
      int first = piece % bands * Workers.BAND / cy;
      for (int j = first; j < Math.min(first + Workers.BAND / cy, coarse.ny); j++) {
        addRows(j, k);
        store(j, k);
      }
    }

    private void addRows(int j, int k) {
      for (int z = k * cz; z < Math.min((k + 1) * cz, fine.nz); z++) {
        for (int y = j * cy; y < Math.min((j + 1) * cy, fine.ny); y++) source.add(y, z, sums);
      }
    }

    private void store(int j, int k) {
      for (int layer = 0; layer < sums.length; layer++)
        out.write(layer, j, k, collapsed(sums[layer]));
    }

    private float[] collapsed(float[] row) {
      System.arraycopy(row, 0, padded, 0, row.length);
      Rows.fill(0, row);
      float[] current = padded;
      for (int length = padded.length; length > cells.length; length /= 2) {
        ScalarLoops.addPairs(current, 1, length / 2, halved);
        current = halved;
      }
      Rows.affine(current, 1f / (cx * Math.min(cy, fine.ny) * Math.min(cz, fine.nz)), 0, cells);
      return cells;
    }
  }

  /** Gives a coarse field's value at a voxel. */
  public interface Sampler {
    float at(int x, int y, int z);
  }

  /** Interpolates as a {@link Reader} does, for scattered voxels. */
  public Sampler sampler(RowVolume field) {
    return (x, y, z) -> {
      float at = position(z, cz, coarse.nz);
      int k = (int) at;
      float front = inPlane(field, x, y, k);
      return at > k ? front + (at - k) * (inPlane(field, x, y, k + 1) - front) : front;
    };
  }

  private float inPlane(RowVolume field, int x, int y, int k) {
    float at = position(y, cy, coarse.ny);
    int j = (int) at;
    float above = inRow(field.row(j, k), x);
    return at > j ? above + (at - j) * (inRow(field.row(j + 1, k), x) - above) : above;
  }

  private float inRow(float[] row, int x) {
    float left = row[leftCell[x]];
    return rightShare[x] > 0 ? left + rightShare[x] * (row[leftCell[x] + 1] - left) : left;
  }

  /** Reads a coarse field at full resolution. One reader serves one thread. */
  public Reader reader(PackedField field) {
    return new Reader(field);
  }

  /** Interpolates linearly, and keeps the two coarse rows of each layer that it widened last. */
  public final class Reader {
    private final PackedField field;
    private final float[] front = new float[coarse.nx];
    private final float[] back = new float[coarse.nx];
    private final float[] steps = new float[coarse.nx];
    private final float[] row = new float[fine.nx];

    /** For each layer, an even and an odd coarse row, and which they are. */
    private final float[][] wide;

    private final long[] held;

    private Reader(PackedField field) {
      this.field = field;
      wide = new float[2 * field.layers][fine.nx];
      held = new long[wide.length];
    }

    /** Fills an array with a row, or with a strip from that row on, and returns it. */
    public float[] read(int layer, int y, int z, float[] out) {
      if (out.length == fine.nx) return readRow(layer, y, z, out);
      for (int j = 0; j * fine.nx < out.length; j++)
        System.arraycopy(readRow(layer, y + j, z, row), 0, out, j * fine.nx, fine.nx);
      return out;
    }

    private float[] readRow(int layer, int y, int z, float[] out) {
      float at = position(y, cy, coarse.ny);
      int j = (int) at;
      Rows.mix(1 - (at - j), widened(layer, j, z), at - j, widened(layer, j + 1, z), out);
      return out;
    }

    /** Adds one row to a sum. */
    public void add(int layer, int y, int z, float[] sum) {
      float at = position(y, cy, coarse.ny);
      int j = (int) at;
      Rows.mix(1 - (at - j), widened(layer, j, z), at - j, widened(layer, j + 1, z), 1, sum, sum);
    }

    private float[] widened(int layer, int j, int z) {
      int slot = 2 * layer + j % 2;
      long name = 1 + j + (coarse.ny + 1L) * z;
      if (held[slot] != name) widen(layer, Math.min(j, coarse.ny - 1), z, wide[slot]);
      held[slot] = name;
      return wide[slot];
    }

    private void widen(int layer, int j, int z, float[] out) {
      float at = position(z, cz, coarse.nz);
      int k = (int) at;
      field.read(layer, j, k, front);
      if (at > k) Rows.mix(1 - (at - k), front, at - k, field.read(layer, j, k + 1, back), front);
      Rows.shiftLeft(front, steps);
      Rows.add(-1, front, steps);
      ScalarLoops.interpolate(front, steps, leftCell, rightShare, out);
    }
  }

  private static float position(int voxel, int size, int cells) {
    float at = (voxel + 0.5f) / size - 0.5f;
    return at < 0 ? 0 : at > cells - 1 ? cells - 1 : at;
  }
}
