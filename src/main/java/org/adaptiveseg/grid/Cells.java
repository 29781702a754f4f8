package org.adaptiveseg.grid;

import java.util.Arrays;
import java.util.function.Supplier;

/** A coarse grid over a volume, on which smooth fields are kept. */
public final class Cells {
  /** Adds one fine row of each field to that field's running sum. */
  public interface Source {
    void add(int y, int z, float[][] sums);
  }

  public final Shape fine;
  public final Shape coarse;
  private final int cx;
  private final int cy;
  private final int cz;
  private final int[] leftCell;
  private final float[] rightShare;

  /** Cells of about this edge, a power of two, and as near to cubes as the voxels allow. */
  public Cells(Shape fine, int edge) {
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

  private static float position(int voxel, int size, int cells) {
    return Math.max(0, Math.min(cells - 1, (voxel + 0.5f) / size - 0.5f));
  }

  /** Each field's sum over each cell, divided by the size of a whole cell. */
  public Volume[] average(int fields, Supplier<Source> sources, Workers workers) {
    Volume[] out = Volume.zeros(fields, coarse, workers);
    int bands = Workers.bands(fine.ny);
    int perBand = Workers.BAND / cy;
    workers.each(
        bands * coarse.nz,
        fine.voxels(),
        () -> {
          Source source = sources.get();
          float[][] sums = new float[fields][fine.nx];
          return piece -> {
            int k = piece / bands;
            int first = piece % bands * perBand;
            for (int j = first; j < Math.min(first + perBand, coarse.ny); j++) {
              addCellRow(source, j, k, sums);
              for (int f = 0; f < fields; f++) collapse(sums[f], out[f].row(j, k));
            }
          };
        });
    return out;
  }

  public Volume average(Volume volume, Workers workers) {
    return average(1, () -> (y, z, sums) -> Rows.add(1, volume.row(y, z), sums[0]), workers)[0];
  }

  /** The share of each cell that lies in the volume and is valid; valid may be null. */
  public Volume coverage(Volume valid, Workers workers) {
    if (valid != null) return average(valid, workers);
    return average(1, () -> (y, z, sums) -> Rows.affine(sums[0], 1, 1, sums[0]), workers)[0];
  }

  private void addCellRow(Source source, int j, int k, float[][] sums) {
    for (int z = k * cz; z < Math.min((k + 1) * cz, fine.nz); z++) {
      for (int y = j * cy; y < Math.min((j + 1) * cy, fine.ny); y++) source.add(y, z, sums);
    }
  }

  private void collapse(float[] sums, float[] cells) {
    int shift = Integer.numberOfTrailingZeros(cx);
    float scale = 1f / (cx * Math.min(cy, fine.ny) * Math.min(cz, fine.nz));
    for (int i = 0; i < cells.length; i++) {
      float sum = 0;
      int end = Math.min((i + 1) << shift, sums.length);
      for (int x = i << shift; x < end; x++) sum += sums[x];
      cells[i] = sum * scale;
    }
    Arrays.fill(sums, 0);
  }

  /** Reads a coarse field at full resolution. One reader serves one thread. */
  public Reader reader(Volume field) {
    return new Reader(field);
  }

  /** Interpolates linearly, and keeps the two coarse rows that it widened last. */
  public final class Reader {
    private final Volume field;
    private final float[] narrow = new float[coarse.nx + 1];
    private float[] above = new float[fine.nx];
    private float[] below = new float[fine.nx];
    private int heldRow = -2;
    private int heldPlane = -1;

    private Reader(Volume field) {
      this.field = field;
    }

    public void read(int y, int z, float[] out) {
      float at = position(y, cy, coarse.ny);
      int j = (int) at;
      if (j != heldRow || z != heldPlane) {
        if (j == heldRow + 1 && z == heldPlane) {
          float[] kept = below;
          below = above;
          above = kept;
        } else {
          widen(j, z, above);
        }
        widen(j + 1, z, below);
        heldRow = j;
        heldPlane = z;
      }
      Rows.mix(1 - (at - j), above, at - j, below, out);
    }

    private void widen(int j, int z, float[] out) {
      float at = position(z, cz, coarse.nz);
      int k = (int) at;
      float[] front = field.nearestRow(j, k);
      float[] back = field.nearestRow(j, k + 1);
      for (int i = 0; i < front.length; i++) narrow[i] = front[i] + (at - k) * (back[i] - front[i]);
      for (int x = 0; x < out.length; x++) {
        float left = narrow[leftCell[x]];
        out[x] = left + rightShare[x] * (narrow[leftCell[x] + 1] - left);
      }
    }
  }
}
