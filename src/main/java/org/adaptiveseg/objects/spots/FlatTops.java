package org.adaptiveseg.objects.spots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Quantiles;

/**
 * The saturated tops in a block: connected voxels that all have its highest value. Each would give
 * a ring of peaks, and is one spot.
 */
final class FlatTops {
  /** Fewer equal voxels may be chance. */
  private static final int LEAST_VOXELS = 4;

  /**
   * Of each top: the x, y and z of its middle, and its radius in the plane, in the finest steps.
   */
  private final List<double[]> tops = new ArrayList<>();

  /** The tops and their neighbours. */
  private final BitSet covered = new BitSet();

  private final Shape shape;

  FlatTops(float[] values, Shape shape) {
    this.shape = shape;
    float highest = values[Quantiles.argmax(values)];
    BitSet left = new BitSet();
    for (int i = 0; i < values.length; i++) {
      if (values[i] == highest) left.set(i);
    }
    int[] region = new int[left.cardinality()];
    for (int start = left.nextSetBit(0); start >= 0; start = left.nextSetBit(start)) {
      int size = 0;
      region[size++] = start;
      left.clear(start);
      for (int next = 0; next < size; next++) {
        for (int other : neighbours(region[next])) {
          if (left.get(other)) region[size++] = other;
          left.clear(other);
        }
      }
      if (size >= LEAST_VOXELS) add(Arrays.copyOf(region, size));
    }
  }

  private int[] place(int at) {
    return new int[] {at % shape.nx, at / shape.nx % shape.ny, at / shape.nx / shape.ny};
  }

  private int[] neighbours(int at) {
    int[] place = place(at);
    int[] others = new int[27];
    int count = 0;
    for (int i = 0; i < others.length; i++) {
      int[] shift = {i % 3 - 1, i / 3 % 3 - 1, i / 9 - 1};
      if (shape.holds(place[0] + shift[0], place[1] + shift[1], place[2] + shift[2]))
        others[count++] = at + (shift[2] * shape.ny + shift[1]) * shape.nx + shift[0];
    }
    return Arrays.copyOf(others, count);
  }

  private void add(int[] region) {
    double[] top = new double[4];
    for (int at : region) {
      for (int other : neighbours(at)) covered.set(other);
      for (int axis = 0; axis < 3; axis++) top[axis] += place(at)[axis] / (double) region.length;
    }
    long area = Arrays.stream(region).filter(at -> place(at)[2] == Math.round(top[2])).count();
    top[3] = Math.sqrt((double) Math.max(1, area) * shape.hx * shape.hy / Math.PI);
    tops.add(top);
  }

  boolean isBeside(int at) {
    return covered.get(at);
  }

  /** Those whose middle lies in a plane. */
  List<double[]> in(int z) {
    return tops.stream().filter(top -> Math.round(top[2]) == z).collect(Collectors.toList());
  }
}
