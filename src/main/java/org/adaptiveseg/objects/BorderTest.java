package org.adaptiveseg.objects;

import java.util.BitSet;
import java.util.Set;
import java.util.TreeSet;
import org.adaptiveseg.core.kernels.Search;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;

/** Tells whether voxels of a tile touch the border of the image, or a voxel with label 0. */
public final class BorderTest {
  private final Layout layout;
  private final Box around;
  private final int depth;
  private final boolean endsCount;

  /** For each row around the tile, its voxels with label 0; null if it has none. */
  private final BitSet[] unlabelled;

  /** The first and the last slice of a volume are border too if its ends count. */
  public BorderTest(Raster labels, int frame, Box tile, boolean deep, boolean endsCount) {
    this.endsCount = deep && endsCount;
    layout = labels.layout();
    depth = deep ? 1 : 0;
    around = tile.grown(1, 1, depth).within(layout.box());
    unlabelled = new BitSet[around.ny * around.nz];
    int[] values = new int[around.bandSize()];
    for (int band = 0; band < around.bands(); band++) {
      Patch patch = around.band(band, frame);
      labels.readNumbers(patch, values);
      int size = patch.size();
      for (int i = Search.next(values, 0, size, 0);
          i < size;
          i = Search.next(values, i + 1, size, 0)) {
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
        || (endsCount && (z == 0 || z == layout.nz - 1))) return true;
    for (int k = Math.max(-depth, -z); k <= Math.min(depth, layout.nz - 1 - z); k++) {
      for (int j = -1; j <= 1; j++) {
        BitSet row = unlabelled[row(y + j, z + k)];
        int next = row == null ? -1 : row.nextSetBit(from - 1 - around.x);
        if (next >= 0 && next <= end - around.x) return true;
      }
    }
    return false;
  }

  /** The numbers of a label image that touch, within the tile. */
  public int[] touching(Raster image, int frame, Box tile) {
    Set<Integer> found = new TreeSet<>();
    NumberRuns.forEach(
        image,
        frame,
        tile,
        (number, from, end, y, z) -> {
          if (touches(from, end, y, z)) found.add(number);
        });
    return found.stream().mapToInt(number -> number).toArray();
  }
}
