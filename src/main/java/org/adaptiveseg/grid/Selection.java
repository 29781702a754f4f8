package org.adaptiveseg.grid;

/**
 * The hot loops of {@link Ranks}, apart so that they are compiled once and not into each caller.
 */
final class Selection {
  private Selection() {}

  /** few[i] = values[i values.length / few.length]. */
  static void thin(float[] values, float[] few) {
    double step = values.length / (double) few.length;
    for (int i = 0; i < few.length; i++) few[i] = values[place(i, step, few.length)];
  }

  /** The same for the first so many of a wider array. */
  static void thin(float[] values, double[] few, int count) {
    double step = values.length / (double) count;
    for (int i = 0; i < count; i++) few[i] = values[place(i, step, count)];
  }

  /**
   * Quicker than a division. Half of the least fraction keeps rounding from losing a whole place.
   */
  private static int place(int i, double step, int count) {
    return (int) (i * step + 0.5 / count);
  }

  /** Returns a place below high, up to which no value is greater than any after it. */
  static int partition(double[] values, int low, int high) {
    double pivot = values[(low + high) >>> 1];
    int left = low;
    int right = high;
    while (true) {
      if (values[left] < pivot) {
        left++;
      } else if (values[right] > pivot) {
        right--;
      } else if (left >= right) {
        return right;
      } else {
        double moved = values[left];
        values[left++] = values[right];
        values[right--] = moved;
      }
    }
  }
}
