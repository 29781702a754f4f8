package org.adaptiveseg.fit;

/** Values of a given rank. Unlike a sort, this is too small to keep a fresh JVM's compiler busy. */
final class Ranks {
  private Ranks() {}

  /** The value that a sort would put at this place, by Hoare's selection. Reorders the values. */
  static double select(double[] values, int place) {
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      int split = partition(values, low, high);
      if (place <= split) {
        high = split;
      } else {
        low = split + 1;
      }
    }
    return values[place];
  }

  /** Returns a place below high, up to which no value is greater than any after it. */
  private static int partition(double[] values, int low, int high) {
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
