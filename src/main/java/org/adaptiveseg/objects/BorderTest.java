package org.adaptiveseg.objects;

import java.util.BitSet;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;

/** Tells whether voxels of a tile touch the border of the image, or a voxel with label 0. */
final class BorderTest {
  private final Layout layout;
  private final Box around;
  private final int depth;

  /** For each row around the tile, its voxels with label 0; null if it has none. */
  private final BitSet[] unlabelled;

  BorderTest(Raster labels, int frame, Box tile, boolean deep) {
    layout = labels.layout();
    depth = deep ? 1 : 0;
    around = tile.grown(1, 1, depth).within(layout.box());
    unlabelled = new BitSet[around.ny * around.nz];
    double[] values = new double[around.bandSize()];
    for (int band = 0; band < around.bands(); band++) {
      Patch patch = around.band(band, frame);
      labels.read(0, patch, values);
      for (int i = 0; i < patch.size(); i++) {
        if (values[i] != 0) continue;
        int row = row(patch.y + i / patch.width, patch.z);
        if (unlabelled[row] == null) unlabelled[row] = new BitSet();
        unlabelled[row].set(i % patch.width);
      }
    }
  }

  private int row(int y, int z) {
    return (z - around.z) * around.ny + y - around.y;
  }

  /** For a run of one row, whose end is exclusive. */
  boolean touches(int from, int end, int y, int z) {
    if (from == 0
        || end == layout.nx
        || y == 0
        || y == layout.ny - 1
        || (depth > 0 && (z == 0 || z == layout.nz - 1))) return true;
    for (int k = -depth; k <= depth; k++) {
      for (int j = -1; j <= 1; j++) {
        BitSet row = unlabelled[row(y + j, z + k)];
        int next = row == null ? -1 : row.nextSetBit(from - 1 - around.x);
        if (next >= 0 && next <= end - around.x) return true;
      }
    }
    return false;
  }
}
