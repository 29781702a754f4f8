package org.adaptiveseg.solver.features.light;

import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.MinMaxFilter;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.RowVolume;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.features.FeatureBlock;

/** How high the first feature rises near each voxel, on a coarse grid. */
public final class LocalPeaks implements AutoCloseable {
  /** In pixels. A peak is the highest of a cell and its neighbours, which spans a blurred rim. */
  private static final int CELL = 4;

  /** In pixels: keeps noise and bright spots within an object from passing for its height. */
  private static final double BLUR = 2.2;

  public final CoarseGrid grid;
  private final PackedField smooth;

  public LocalPeaks(FeatureBlock block, Workers workers) {
    grid = new CoarseGrid(block.domain.shape, CELL);
    try (PackedField sums = grid.average(block.features, 0, workers);
        PackedField coverage = grid.coverage(block.domain.valid, workers)) {
      smooth = Blur.weighted(sums, coverage, BLUR, workers);
    }
  }

  /** The peaks for sign 1, and the troughs for sign -1. */
  public RowVolume highest(int sign) {
    RowVolume means = smooth.toVolume(0);
    Shape shape = means.shape;

    RowVolume[] planes = new RowVolume[shape.nz];
    for (int z = 0; z < shape.nz; z++) planes[z] = MinMaxFilter.filter(means.plane(z), 1, 1, sign);
    int depth = shape.hz <= 2 * CELL ? 1 : 0;
    float[] other = new float[shape.nx];
    for (int row = 0; row < shape.rows(); row++) {
      int y = row % shape.ny;
      int z = row / shape.ny;
      float[] least = means.row(y, z);
      Rows.fill(Float.POSITIVE_INFINITY, least);
      for (int near = Math.max(0, z - depth); near <= Math.min(shape.nz - 1, z + depth); near++) {
        Rows.affine(planes[near].row(y, 0), -sign, 0, other);
        Rows.min(other, least);
      }
      Rows.affine(least, -sign, 0, least);
    }
    return means;
  }

  @Override
  public void close() {
    smooth.close();
  }
}
