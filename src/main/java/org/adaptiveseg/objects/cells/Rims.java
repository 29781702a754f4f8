package org.adaptiveseg.objects.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.kernels.Quantiles;

/**
 * The band around each object of a block that shows how bright its cytoplasm is. It starts beyond
 * the blur of the object's own edge.
 */
final class Rims {
  /** In the finest steps from the object. */
  private static final double EDGE = 2.5;

  private static final double RIM = 5;

  /** The voxels between an object and its rim. */
  final BitSet edges = new BitSet();

  private final int[] voxels;
  private final int[] owners;

  /** The propagation is used, and may be used again afterwards. */
  Rims(Propagation near, Monitor monitor) {
    near.ring(RIM, monitor);
    IntStream.Builder found = IntStream.builder();
    for (int i = 0; i < near.owners.length; i++) {
      if (near.owners[i] == 0 || near.costs[i] == 0) continue;
      if (near.costs[i] <= EDGE) edges.set(i);
      else if (near.owners[i] > 0) found.add(i);
    }
    voxels = found.build().toArray();
    owners = Arrays.stream(voxels).map(i -> near.owners[i]).toArray();
  }

  /**
   * Each rim's median, by its object's number, with the place of one of its voxels. The median
   * ignores a neighbour that reaches into it.
   */
  Map<Integer, double[]> levels(float[] values) {
    long[] sorted = new long[voxels.length];
    Arrays.setAll(sorted, i -> (long) owners[i] << 32 | voxels[i]);
    Arrays.sort(sorted);
    Map<Integer, double[]> levels = new TreeMap<>();
    for (int from = 0, end = 0; from < sorted.length; from = end) {
      while (end < sorted.length && sorted[end] >> 32 == sorted[from] >> 32) end++;
      double[] own =
          Arrays.stream(sorted, from, end).mapToDouble(entry -> values[(int) entry]).toArray();
      levels.put(
          (int) (sorted[from] >> 32),
          new double[] {Quantiles.select(own, own.length / 2), (int) sorted[(from + end) / 2]});
    }
    return levels;
  }
}
