package org.adaptiveseg.objects.assay;

import java.util.Arrays;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Shape;

/**
 * Gives each voxel of a box to the seed from which the cheapest path leads to it, by Dijkstra's
 * algorithm.
 */
final class Propagation {
  /** What a path costs that reaches a voxel from a neighbour; infinite if it must not. */
  interface PathCost {
    double of(int from, int to, double stepLength);
  }

  /** The seeds, and afterwards all that they reached; 0 elsewhere. */
  final int[] owners;

  final float[] costs;

  /** For each voxel, the seed voxel that its path starts at. */
  private final int[] sources;

  private final Shape shape;

  /** A binary heap of a cost's bits above a voxel's index. */
  private long[] heap = new long[1024];

  private int size;

  /** Seeds are not 0. */
  Propagation(Shape shape, int[] seeds) {
    this.shape = shape;
    owners = seeds.clone();
    costs = new float[seeds.length];
    sources = new int[seeds.length];
    Arrays.setAll(sources, i -> i);
    for (int i = 0; i < seeds.length; i++) costs[i] = seeds[i] == 0 ? Float.POSITIVE_INFINITY : 0;
  }

  /**
   * In the finest steps: from the seed voxel of one voxel's path to another voxel, in a straight
   * line.
   */
  double distanceFromSeed(int from, int to) {
    int seed = sources[from];
    int plane = shape.nx * shape.ny;
    int planes = seed / plane - to / plane;
    int rows = seed % plane / shape.nx - to % plane / shape.nx;
    return length(seed % shape.nx - to % shape.nx, rows, planes);
  }

  private double length(double x, double y, double z) {
    return Math.sqrt(
        x * x * shape.hx * shape.hx + y * y * shape.hy * shape.hy + z * z * shape.hz * shape.hz);
  }

  Propagation run(PathCost cost, Monitor monitor) {
    int[][] shifts = {
      {-1, 0, 0},
      {1, 0, 0},
      {0, -1, 0},
      {0, 1, 0},
      {0, 0, -1},
      {0, 0, 1},
      {-1, -1, 0},
      {1, -1, 0},
      {-1, 1, 0},
      {1, 1, 0}
    };
    double[] lengths =
        Arrays.stream(shifts).mapToDouble(shift -> length(shift[0], shift[1], shift[2])).toArray();
    for (int at = 0; at < owners.length; at++) {
      if (at % 65536 == 0) monitor.checkCancelled();
      if (owners[at] != 0 && sources[at] == at) relax(at, shifts, lengths, cost);
    }
    for (long done = 0; size > 0; done++) {
      if (done % 65536 == 0) monitor.checkCancelled();
      long next = pop();
      if (Float.intBitsToFloat((int) (next >> 32)) == costs[(int) next])
        relax((int) next, shifts, lengths, cost);
    }
    return this;
  }

  private void relax(int from, int[][] shifts, double[] lengths, PathCost cost) {
    int x = from % shape.nx;
    int y = from / shape.nx % shape.ny;
    int z = from / shape.nx / shape.ny;
    for (int n = 0; n < shifts.length; n++) {
      int[] shift = shifts[n];
      int to = from + (shift[2] * shape.ny + shift[1]) * shape.nx + shift[0];
      if (!shape.holds(x + shift[0], y + shift[1], z + shift[2]) || costs[to] <= costs[from])
        continue;
      float total = (float) cost.of(from, to, lengths[n]);
      if (total >= costs[to]) continue;
      costs[to] = total;
      owners[to] = owners[from];
      sources[to] = sources[from];
      push((long) Float.floatToRawIntBits(total) << 32 | to);
    }
  }

  private void push(long entry) {
    if (size == heap.length) heap = Arrays.copyOf(heap, 2 * size);
    int at = size++;
    for (; at > 0 && heap[(at - 1) / 2] > entry; at = (at - 1) / 2) heap[at] = heap[(at - 1) / 2];
    heap[at] = entry;
  }

  private long pop() {
    long least = heap[0];
    long moved = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) child++;
      if (heap[child] >= moved) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = moved;
    return least;
  }
}
