package org.adaptiveseg.objects.cells;

import java.util.Arrays;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.RunLengths;

/**
 * Gives each voxel of a block to the seed from which the cheapest path leads to it, by Dijkstra's
 * algorithm.
 */
final class Propagation {
  /** To each neighbour; the last two are those in other planes. */
  private static final int[][] SHIFTS = {
    {-1, 0, 0},
    {1, 0, 0},
    {0, -1, 0},
    {0, 1, 0},
    {-1, -1, 0},
    {1, -1, 0},
    {-1, 1, 0},
    {1, 1, 0},
    {0, 0, -1},
    {0, 0, 1}
  };

  /** What may spread from a voxel to its neighbours. */
  interface Rule {
    /**
     * Calls {@link #take} for each neighbour that a path through this voxel reaches more cheaply.
     */
    void spread(int from);
  }

  /** The seeds, and afterwards all that they reached; 0 elsewhere. */
  final int[] owners;

  final float[] costs;

  /** For each voxel that was reached, the seed voxel that its path starts at. */
  private final int[] sources;

  private final CellBlock block;

  /** For each neighbour: how far it lies in the arrays, and in the finest steps. */
  final int[] offsets;

  final float[] lengths;
  private final int[] way = new int[3];
  private Frontier frontier;

  Propagation(CellBlock block) {
    this.block = block;
    owners = new int[block.numbers.length];
    costs = new float[owners.length];
    sources = new int[owners.length];
    offsets = new int[block.box.nz > 1 ? 10 : 8];
    lengths = new float[offsets.length];
    for (int n = 0; n < offsets.length; n++) {
      offsets[n] = (SHIFTS[n][2] * block.shape.ny + SHIFTS[n][1]) * block.stride + SHIFTS[n][0];
      lengths[n] = length(SHIFTS[n][0], SHIFTS[n][1], SHIFTS[n][2]);
    }
  }

  private float length(double x, double y, double z) {
    Shape shape = block.shape;
    return (float)
        Math.sqrt(
            x * x * shape.hx * shape.hx
                + y * y * shape.hy * shape.hy
                + z * z * shape.hz * shape.hz);
  }

  /**
   * Sets {@link #way}, along x, y and z in voxels: from the seed voxel of one voxel's path to
   * another voxel.
   */
  private void fromSeed(int from, int to) {
    int seedRow = sources[from] / block.stride;
    int row = to / block.stride;
    way[2] = block.box.nz > 1 ? row / block.shape.ny - seedRow / block.shape.ny : 0;
    way[1] = row - seedRow - way[2] * block.shape.ny;
    way[0] = to - sources[from] - (row - seedRow) * block.stride;
  }

  /** The length of that way, in the finest steps. */
  float distanceFromSeed(int from, int to) {
    fromSeed(from, to);
    return length(way[0], way[1], way[2]);
  }

  /** Whether a place lies in the block, and its cheapest path so far costs more than this. */
  private boolean isDearer(int at, float cost) {
    return at >= 0 && at < costs.length && costs[at] > cost;
  }

  /**
   * Each voxel's nearest object, with its distance as the cost, up to a width in the finest steps.
   */
  void ring(double width, Monitor monitor) {
    // The steps are floats, and a width of whole pixels must include its last one.
    double reach = width * (1 + 1e-6);
    run(
        from -> {
          fromSeed(from, from);
          for (int n = 0; n < offsets.length; n++) {
            int to = from + offsets[n];
            if (!isDearer(to, costs[from])) continue;
            float distance =
                length(way[0] + SHIFTS[n][0], way[1] + SHIFTS[n][1], way[2] + SHIFTS[n][2]);
            if (distance <= reach && distance < costs[to]) take(from, to, distance, owners[from]);
          }
        },
        monitor);
  }

  /** Starts afresh from the block's numbers. */
  void run(Rule rule, Monitor monitor) {
    int[] numbers = block.numbers;
    System.arraycopy(numbers, 0, owners, 0, owners.length);
    for (int i = 0, end; i < numbers.length; i = end) {
      end = RunLengths.runEnd(numbers, i, numbers.length);
      Arrays.fill(costs, i, end, numbers[i] == 0 ? Float.POSITIVE_INFINITY : 0);
    }
    block.outside.stream().forEach(i -> costs[i] = 0);
    frontier = new Frontier(costs, block.box.nz > 1);
    for (int i = 0, end; i < numbers.length; i = end) {
      end = RunLengths.runEnd(numbers, i, numbers.length);
      for (int at = i; at < end && numbers[i] != 0; at++) {
        sources[at] = at;
        if (hasOpenNeighbour(at)) rule.spread(at);
      }
    }
    frontier.drain(rule::spread, monitor);
  }

  private boolean hasOpenNeighbour(int seed) {
    for (int offset : offsets) {
      if (isDearer(seed + offset, 0)) return true;
    }
    return false;
  }

  /**
   * Takes a path to a neighbour, which is the cheapest so far. The total is that of the whole path.
   */
  void take(int from, int to, float total, int owner) {
    frontier.lower(to, total);
    owners[to] = owner;
    sources[to] = sources[from];
  }
}
