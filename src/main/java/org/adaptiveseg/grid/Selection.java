package org.adaptiveseg.grid;

/** The hot loop of {@link Ranks}, apart so that it is compiled once and not into each caller. */
final class Selection {
  private Selection() {}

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
