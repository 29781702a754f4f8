package org.adaptiveseg.solver;

import org.adaptiveseg.core.grid.CoarseGrid;
import org.adaptiveseg.core.grid.PackedField;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.admm.RowSource;
import org.adaptiveseg.solver.features.FeatureBlock;

/**
 * For each small cell, its distance from the nearest class over that from the next: 1 where they
 * tie.
 */
final class DoubtMap {
  private static final int CELL = 4;

  private final CoarseGrid grid;
  private final PackedField doubt;

  DoubtMap(FeatureBlock block, float[][] centres, Workers workers) {
    grid = new CoarseGrid(block.domain.shape, CELL);
    doubt = new PackedField(grid.coarse, 1, workers);
    int layers = block.features.layers;
    try (PackedField sums = grid.average(block.features, workers);
        PackedField coverage = grid.coverage(block.domain.valid, workers)) {
      workers.eachRow(
          grid.coarse,
          () -> {
            float[][] means = new float[layers][grid.coarse.nx];
            float[] row = new float[grid.coarse.nx];
            float[] cell = new float[layers];
            return (y, z) -> {
              coverage.read(0, y, z, row);
              for (int f = 0; f < layers; f++)
                Rows.divide(sums.read(f, y, z, means[f]), row, means[f]);
              for (int x = 0; x < row.length; x++) {
                for (int f = 0; f < layers; f++) cell[f] = means[f][x];
                row[x] = row[x] > 0 ? ratio(cell, centres) : 0;
              }
              doubt.write(0, y, z, row);
            };
          });
    }
  }

  private static float ratio(float[] cell, float[][] centres) {
    double nearest = Double.POSITIVE_INFINITY;
    double next = nearest;
    for (float[] centre : centres) {
      double distance = Rows.euclidean(cell, centre);
      next = Math.min(next, Math.max(nearest, distance));
      nearest = Math.min(nearest, distance);
    }
    return next > 0 ? (float) (nearest / next) : 1;
  }

  RowSource rows() {
    CoarseGrid.Reader reader = grid.reader(doubt);
    return (y, z, out) -> reader.read(0, y, z, out[0]);
  }
}
