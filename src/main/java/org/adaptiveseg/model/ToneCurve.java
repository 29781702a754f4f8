package org.adaptiveseg.model;

import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.kernels.Rows;

/**
 * The lighting that models of format 1 hold: the backdrop is taken off, and what stands above the
 * floor is compressed to x / sqrt(1 + x^2).
 */
public final class ToneCurve implements Lighting {
  public final int radius;
  public final float floor;

  /** How far the typical object stands above the floor. */
  public final float height;

  /** The height above the floor at which the curve levels off. */
  public final float knee;

  public ToneCurve(int radius, float floor, float height, float knee) {
    this.radius = radius;
    this.floor = floor;
    this.height = height;
    this.knee = knee;
  }

  @Override
  public int reach() {
    return Backdrop.reach(radius);
  }

  @Override
  public void remove(FeatureBlock block, Surroundings around, Workers workers) {
    Backdrop.flatten(block, radius, around, workers);
    workers.eachRow(
        block.domain.shape,
        () -> {
          float[] row = new float[block.box.nx];
          return (y, z) -> {
            Rows.affine(block.features.read(0, y, z, row), 1 / knee, -floor / knee, row);
            saturate(row);
            block.domain.mask(y, z, row);
            block.features.write(0, y, z, row);
          };
        });
  }

  private static void saturate(float[] row) {
    for (int x = 0; x < row.length; x++) {
      float above = Rows.positive(row[x]);
      row[x] /= (float) Math.sqrt(1 + above * above);
    }
  }
}
