package org.adaptiveseg.objects.measure;

import java.io.Serializable;

/**
 * The count, sum and squares of some values. They are taken about the first one, so that a large
 * offset loses no digits.
 */
final class ValueSums implements Serializable {
  private static final long serialVersionUID = 1L;

  private long count;
  private double origin;
  private double sum;
  private double squares;

  /** Leaves out what is not finite. */
  void add(double[] values, int from, int end) {
    for (int i = from; i < end; i++) {
      if (!Double.isFinite(values[i])) continue;
      if (count++ == 0) origin = values[i];
      double value = values[i] - origin;
      sum += value;
      squares += value * value;
    }
  }

  void merge(ValueSums other) {
    if (count == 0) origin = other.origin;
    double shift = other.origin - origin;
    squares += other.squares + shift * (2 * other.sum + (double) other.count * shift);
    sum += other.sum + (double) other.count * shift;
    count += other.count;
  }

  double sum() {
    return (double) count * origin + sum;
  }

  double mean() {
    return sum() / (double) count;
  }

  double deviation() {
    return Math.sqrt(
        Math.max(0, squares - sum * sum / (double) count) / (double) Math.max(1, count - 1));
  }
}
