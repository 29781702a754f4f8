package org.adaptiveseg.objects;

/** What is added up for one object, along the axes of its {@link Slices}. */
final class Measures {
  final Moments moments = new Moments();
  final int[] first = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
  final int[] last = new int[3];
  boolean atBorder;

  /** The perimeter or the surface. */
  double boundary;

  /** The voxels that are not of the class. */
  long filled;

  /** For each channel: the finite values' count, the first of them, and the sums about that. */
  private final double[] sums;

  Measures(int channels) {
    sums = new double[4 * channels];
  }

  void addRun(int from, int end, int row, int slice) {
    moments.addRun(from, end, row, slice);
    extend(0, from, end - 1);
    extend(1, row, row);
    extend(2, slice, slice);
  }

  private void extend(int axis, int low, int high) {
    first[axis] = Math.min(first[axis], low);
    last[axis] = Math.max(last[axis], high);
  }

  void addValues(int channel, double[] values, int from, int end) {
    int at = 4 * channel;
    for (int i = from; i < end; i++) {
      if (!Double.isFinite(values[i])) continue;
      if (sums[at]++ == 0) sums[at + 1] = values[i];
      double value = values[i] - sums[at + 1];
      sums[at + 2] += value;
      sums[at + 3] += value * value;
    }
  }

  double sum(int channel) {
    return sums[4 * channel] * sums[4 * channel + 1] + sums[4 * channel + 2];
  }

  double mean(int channel) {
    return sum(channel) / sums[4 * channel];
  }

  double deviation(int channel) {
    int at = 4 * channel;
    return Math.sqrt(
        Math.max(0, sums[at + 3] - sums[at + 2] * sums[at + 2] / sums[at])
            / Math.max(1, sums[at] - 1));
  }
}
