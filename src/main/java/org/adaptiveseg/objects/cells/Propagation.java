package org.adaptiveseg.objects.cells;

import java.util.Arrays;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Shape;

/**
 * Gives each voxel of a block to the seed from which the cheapest path leads to it, by Dijkstra's
 * algorithm with Dial's buckets.
 */
final class Propagation {
  /** No step may cost more. */
  static final float DEAREST_STEP = 500;

  private static final int BUCKETS_PER_UNIT = 2;
  private static final int BUCKETS = 1 << 11;

  /** What may spread from a voxel to a neighbour. */
  interface Rule {
    /** The cost of the whole path; infinite if it must not. */
    float cost(int from, int to, float stepLength);

    /** Whose the neighbour then is. */
    default int owner(int owner, int from, int to) {
      return owner;
    }
  }

  /** The seeds, and afterwards all that they reached; 0 elsewhere. */
  final int[] owners;

  final float[] costs;

  /** For each voxel that was reached, the seed voxel that its path starts at. */
  private final int[] sources;

  private final CellBlock block;
  private final int[] offsets;
  private final float[] lengths;
  private final int[][] buckets = new int[BUCKETS][16];
  private final int[] sizes = new int[BUCKETS];
  private long waiting;

  Propagation(CellBlock block) {
    this.block = block;
    owners = new int[block.numbers.length];
    costs = new float[owners.length];
    sources = new int[owners.length];
    int[][] shifts = {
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
    offsets = new int[block.box.nz > 1 ? 10 : 8];
    lengths = new float[offsets.length];
    for (int n = 0; n < offsets.length; n++) {
      offsets[n] = (shifts[n][2] * block.shape.ny + shifts[n][1]) * block.stride + shifts[n][0];
      lengths[n] = length(shifts[n][0], shifts[n][1], shifts[n][2]);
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
   * In the finest steps: from the seed voxel of one voxel's path to another voxel, in a straight
   * line.
   */
  float distanceFromSeed(int from, int to) {
    int seedRow = sources[from] / block.stride;
    int row = to / block.stride;
    int planes = seedRow / block.shape.ny - row / block.shape.ny;
    return length(
        sources[from] - to - (seedRow - row) * block.stride,
        seedRow - row - planes * block.shape.ny,
        planes);
  }

  /**
   * Each voxel's nearest object, with its distance as the cost, up to a width in the finest steps.
   */
  void ring(double width, Monitor monitor) {
    // The steps are floats, and a width of whole pixels must include its last one.
    double reach = width * (1 + 1e-6);
    run(
        (from, to, length) -> {
          float distance = distanceFromSeed(from, to);
          return distance > reach ? Float.POSITIVE_INFINITY : distance;
        },
        monitor);
  }

  /** Starts afresh from the block's numbers. */
  void run(Rule rule, Monitor monitor) {
    System.arraycopy(block.numbers, 0, owners, 0, owners.length);
    for (int i = 0; i < owners.length; i++) costs[i] = owners[i] == 0 ? Float.POSITIVE_INFINITY : 0;
    block.outside.stream().forEach(i -> costs[i] = 0);
    for (int at = 0; at < owners.length; at++) {
      if (block.numbers[at] == 0) continue;
      sources[at] = at;
      relax(at, 0, rule);
    }
    for (int level = 0; waiting > 0; level++) {
      monitor.checkCancelled();
      int bucket = level % BUCKETS;
      for (int i = 0; i < sizes[bucket]; i++) {
        int at = buckets[bucket][i];
        // A voxel that was reached more cheaply meanwhile is in an earlier bucket too.
        if (at < 0 || (int) (costs[at] * BUCKETS_PER_UNIT) == level)
          relax(at < 0 ? ~at : at, level, rule);
      }
      waiting -= sizes[bucket];
      sizes[bucket] = 0;
    }
  }

  private void relax(int from, int level, Rule rule) {
    float own = costs[from];
    for (int n = 0; n < offsets.length; n++) {
      int to = from + offsets[n];
      if (to < 0 || to >= costs.length || costs[to] <= own) continue;
      float total = rule.cost(from, to, lengths[n]);
      if (total >= costs[to]) continue;
      costs[to] = total;
      owners[to] = rule.owner(owners[from], from, to);
      sources[to] = sources[from];
      int wanted = (int) (total * BUCKETS_PER_UNIT);
      // What does not fit the buckets' range is marked, as its cost does not tell its bucket.
      int taken = Math.max(level, Math.min(wanted, level + BUCKETS - 1));
      push(taken % BUCKETS, taken == wanted ? to : ~to);
    }
  }

  private void push(int bucket, int entry) {
    if (sizes[bucket] == buckets[bucket].length)
      buckets[bucket] = Arrays.copyOf(buckets[bucket], 2 * sizes[bucket]);
    buckets[bucket][sizes[bucket]++] = entry;
    waiting++;
  }
}
