package org.adaptiveseg.learn.correction;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import org.adaptiveseg.core.grid.Shape;

/** Shortest paths through a small volume, by Dijkstra's algorithm. Voxels are in scan order. */
final class Geodesic {
  private final Shape shape;

  /** Each neighbour's shift along x, y and z, and its distance. */
  private final List<int[]> shifts = new ArrayList<>();

  private final double[] lengths;

  Geodesic(Shape shape) {
    this.shape = shape;
    for (int i = 0; i < 27; i++) {
      int[] shift = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
      if (i != 13 && (shape.nz > 1 || shift[2] == 0)) shifts.add(shift);
    }
    lengths =
        shifts.stream()
            .mapToDouble(
                shift ->
                    Math.sqrt(
                        Math.pow(shift[0] * shape.hx, 2)
                            + Math.pow(shift[1] * shape.hy, 2)
                            + Math.pow(shift[2] * shape.hz, 2)))
            .toArray();
  }

  /**
   * The cost of the cheapest path from any source to each voxel; the limit where it is higher.
   *
   * @param costs per unit of length at each voxel, which may be infinite; null for 1 everywhere
   */
  float[] distances(IntPredicate isSource, float[] costs, float limit) {
    float[] distances = new float[(int) shape.voxels()];
    for (int i = 0; i < distances.length; i++) distances[i] = isSource.test(i) ? 0 : limit;
    // An entry is the bits of a distance, which sort as the distance does, and then the voxel.
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int i = 0; i < distances.length; i++) {
      if (distances[i] == 0) relax(i, distances, costs, queue);
    }
    while (!queue.isEmpty()) {
      long entry = queue.poll();
      if (entry >> Integer.SIZE == Float.floatToRawIntBits(distances[(int) entry]))
        relax((int) entry, distances, costs, queue);
    }
    return distances;
  }

  private void relax(int voxel, float[] distances, float[] costs, PriorityQueue<Long> queue) {
    int x = voxel % shape.nx;
    int y = voxel / shape.nx % shape.ny;
    int z = voxel / shape.nx / shape.ny;
    for (int n = 0; n < lengths.length; n++) {
      int[] shift = shifts.get(n);
      if (!shape.holds(x + shift[0], y + shift[1], z + shift[2])) continue;
      int next = voxel + shift[0] + shape.nx * (shift[1] + shape.ny * shift[2]);
      float distance =
          (float)
              (distances[voxel]
                  + lengths[n] * (costs == null ? 1 : (costs[voxel] + costs[next]) / 2));
      if (!(distance < distances[next])) continue;
      distances[next] = distance;
      queue.add((long) Float.floatToRawIntBits(distance) << Integer.SIZE | next);
    }
  }
}
