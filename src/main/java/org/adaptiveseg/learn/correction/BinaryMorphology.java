package org.adaptiveseg.learn.correction;

import java.util.BitSet;
import org.adaptiveseg.core.grid.Shape;

/** Erosion and dilation by one pixel within each plane. Voxels are in scan order. */
final class BinaryMorphology {
  private BinaryMorphology() {}

  static BitSet dilated(BitSet set, Shape shape) {
    BitSet dilated = (BitSet) set.clone();
    set.stream()
        .forEach(
            i -> {
              for (int n = 0; n < 4; n++) dilated.set(neighbour(i, n, shape));
            });
    return dilated;
  }

  static BitSet eroded(BitSet set, Shape shape) {
    BitSet eroded = (BitSet) set.clone();
    set.stream()
        .forEach(
            i -> {
              for (int n = 0; n < 4; n++) {
                if (!set.get(neighbour(i, n, shape))) eroded.clear(i);
              }
            });
    return eroded;
  }

  /** One of the four neighbours, or at the plane's edge the voxel itself. */
  static int neighbour(int voxel, int number, Shape shape) {
    int dx = number == 0 ? -1 : number == 1 ? 1 : 0;
    int dy = number == 2 ? -1 : number == 3 ? 1 : 0;
    return shape.holds(voxel % shape.nx + dx, voxel / shape.nx % shape.ny + dy, 0)
        ? voxel + dx + dy * shape.nx
        : voxel;
  }
}
