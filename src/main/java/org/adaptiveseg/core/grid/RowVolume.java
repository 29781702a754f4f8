package org.adaptiveseg.core.grid;

import java.util.Arrays;

/**
 * One float per voxel, in rows that are worked on in place: masks, small planes, the paper's state.
 */
public final class RowVolume {
  public final Shape shape;
  private final float[][] rows;

  /** Wraps rows, given plane after plane. */
  public RowVolume(Shape shape, float[][] rows) {
    this.shape = shape;
    this.rows = rows;
  }

  /** Zeros. All workers allocate, because touching fresh memory costs as much as an iteration. */
  public static RowVolume zeros(Shape shape, Workers workers) {
    float[][] rows = new float[shape.rows()][];
    workers.eachRow(shape, () -> (y, z) -> rows[z * shape.ny + y] = new float[shape.nx]);
    return new RowVolume(shape, rows);
  }

  public static RowVolume[] zeros(int count, Shape shape, Workers workers) {
    RowVolume[] volumes = new RowVolume[count];
    for (int i = 0; i < count; i++) volumes[i] = zeros(shape, workers);
    return volumes;
  }

  public float[] row(int y, int z) {
    return rows[z * shape.ny + y];
  }

  /** Fills an array with the rows from this one on, and returns it. */
  public float[] read(int y, int z, float[] out) {
    for (int j = 0; j * shape.nx < out.length; j++)
      System.arraycopy(row(y + j, z), 0, out, j * shape.nx, shape.nx);
    return out;
  }

  /** The row at (y, z), or the nearest one where that lies outside. */
  public float[] nearestRow(int y, int z) {
    return row(Math.max(0, Math.min(y, shape.ny - 1)), Math.max(0, Math.min(z, shape.nz - 1)));
  }

  /** One plane, sharing this volume's rows. */
  public RowVolume plane(int z) {
    return new RowVolume(
        shape.resized(shape.nx, shape.ny, 1),
        Arrays.copyOfRange(rows, z * shape.ny, (z + 1) * shape.ny));
  }
}
