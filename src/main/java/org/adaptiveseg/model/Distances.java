package org.adaptiveseg.model;

import java.util.Arrays;
import org.adaptiveseg.grid.Cells;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.solver.RowSource;

/** Rows of the distance between each voxel and each class. One instance serves one thread. */
final class Distances {
  private final Block block;
  private final float[][] centres;
  private final Cells.Reader[][] shading;
  private final float[] expected;

  /** Shading may be null; else it holds each class's local value of each feature. */
  Distances(Block block, float[][] centres, Shading shading) {
    this.block = block;
    this.centres = centres;
    this.shading = shading == null ? null : shading.readers();
    expected = new float[block.domain.shape.nx];
  }

  /** out = the Euclidean distance to class k, times a factor. */
  void read(int k, float factor, int y, int z, float[] out) {
    Arrays.fill(out, 0);
    for (int f = 0; f < block.features.length; f++) {
      if (shading == null) {
        Arrays.fill(expected, centres[k][f]);
      } else {
        shading[k][f].read(y, z, expected);
      }
      Rows.addSquaredDifference(factor * factor, block.features[f].row(y, z), expected, out);
    }
    Rows.root(out);
  }

  /** Rows of -log p, for a block of probabilities. */
  static RowSource surprise(Block block, float factor) {
    return (y, z, out) -> {
      for (int k = 0; k < block.features.length; k++) {
        float[] row = block.features[k].row(y, z);
        for (int x = 0; x < row.length; x++)
          out[k][x] = row[x] > 0 ? -factor * (float) Math.log(row[x]) : 0;
      }
    };
  }
}
