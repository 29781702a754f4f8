package org.adaptiveseg.core.kernels;

/** Quantiles and other order statistics. */
public final class Quantiles {
  /** This many values give a median to within a twentieth of their spread. */
  public static final int ENOUGH = 512;

  private Quantiles() {}

  /** At most {@code most} of the values, evenly spread. */
  public static float[] thinned(float[] values, int most) {
    float[] few = new float[Math.min(most, values.length)];
    for (int i = 0; i < few.length; i++)
      few[i] = values[(int) ((long) i * values.length / few.length)];
    return few;
  }

  /** The value with this share of the values below it; 0 if there are none. */
  public static float quantile(float[] values, double share) {
    return quantile(values, values.length, share);
  }

  /** The same among the values that {@link #thinned} keeps. */
  public static float quantile(float[] values, int most, double share) {
    int count = Math.min(most, values.length);
    double[] few = new double[count];
    for (int i = 0; i < count; i++) few[i] = values[(int) ((long) i * values.length / count)];
    return count == 0 ? 0 : (float) select(few, Math.min(count - 1, (int) (share * count)));
  }

  /** The greatest of some non-negative values; 0 if there are none. */
  public static double max(double[] sizes) {
    double greatest = 0;
    for (double size : sizes) greatest = Math.max(greatest, size);
    return greatest;
  }

  /** The index of the greatest value; the first one in a tie. */
  public static int argmax(float[] values) {
    int place = 0;
    for (int i = 1; i < values.length; i++) {
      if (values[i] > values[place]) place = i;
    }
    return place;
  }

  /** The median of {@link #ENOUGH} of the values. */
  public static float roughMedian(float[] values) {
    return quantile(values, ENOUGH, 0.5);
  }

  /** The value that a sort would put at this index, by Hoare's quickselect. Reorders the values. */
  public static double select(double[] values, int index) {
    int low = 0;
    int high = values.length - 1;
    while (low < high) {
      int split = partition(values, low, high);
      if (index <= split) high = split;
      else low = split + 1;
    }
    return values[index];
  }

  /** Returns an index below high. No value up to it is greater than any value after it. */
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
