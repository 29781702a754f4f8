package org.adaptiveseg.learn.correction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.raster.Box;

/** One stroke as it lies in a block: connected seeds of one label within a plane. */
final class Mark {
  final int label;

  /** The column and the row of each voxel, in the block. */
  final List<int[]> voxels = new ArrayList<>();

  /** In the block's coordinates. */
  Box bounds;

  private Mark(int label) {
    this.label = label;
  }

  static List<Mark> allOf(LabelBlock block) {
    List<Mark> marks = new ArrayList<>();
    byte[][] left =
        Arrays.stream(block.seeds)
            .map(row -> row == null ? null : row.clone())
            .toArray(byte[][]::new);
    for (int row = 0; row < left.length; row++) {
      for (int x = 0; left[row] != null && x < left[row].length; x++) {
        if (left[row][x] > 0) marks.add(trace(left, x, row, block.shape));
      }
    }
    return marks;
  }

  /** Takes the mark through a voxel out of the seeds that are left. */
  private static Mark trace(byte[][] left, int x, int row, Shape shape) {
    Mark mark = new Mark(left[row][x]);
    mark.take(left, x, row, shape);
    for (int i = 0; i < mark.voxels.size(); i++) {
      int[] voxel = mark.voxels.get(i);
      for (int n = 0; n < 9; n++) {
        int dx = n % 3 - 1;
        int dy = n / 3 - 1;
        if (!shape.holds(voxel[0] + dx, voxel[1] % shape.ny + dy, 0)) continue;
        byte[] other = left[voxel[1] + dy];
        if (other != null && other[voxel[0] + dx] == mark.label)
          mark.take(left, voxel[0] + dx, voxel[1] + dy, shape);
      }
    }
    return mark;
  }

  private void take(byte[][] left, int x, int row, Shape shape) {
    left[row][x] = 0;
    voxels.add(new int[] {x, row});
    Box voxel = new Box(x, row % shape.ny, row / shape.ny, 1, 1, 1);
    bounds = bounds == null ? voxel : bounds.with(voxel);
  }

  /** In pixels. */
  double length() {
    return Math.hypot(bounds.nx, bounds.ny);
  }

  /** How many of its voxels have each label. */
  int[] countsIn(byte[][] labels) {
    int[] counts = new int[Keys.MOST_LABELS + 1];
    for (int[] voxel : voxels) counts[labels[voxel[1]][voxel[0]]]++;
    return counts;
  }

  /** How many of its voxels have another label than its own. */
  int contradicted(byte[][] labels) {
    return voxels.size() - countsIn(labels)[label];
  }
}
