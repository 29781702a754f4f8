package org.adaptiveseg.core.kernels;

/**
 * Searches of an array for the next rare value. Each returns its index, or the end if there is
 * none.
 */
public final class Search {
  private Search() {}

  /** The next value that equals the target. */
  public static int next(int[] values, int from, int end, int target) {
    for (int i = from; i < end; i++) {
      if (values[i] == target) return i;
    }
    return end;
  }

  /** The next value below 0. */
  public static int nextNegative(int[] values, int from, int end) {
    for (int i = from; i < end; i++) {
      if (values[i] < 0) return i;
    }
    return end;
  }

  /** The next value above 0. */
  public static int nextPositive(int[] values, int from, int end) {
    for (int i = from; i < end; i++) {
      if (values[i] > 0) return i;
    }
    return end;
  }

  /** The next value of 0 or less. */
  public static int nextNotPositive(int[] values, int from, int end) {
    for (int i = from; i < end; i++) {
      if (values[i] <= 0) return i;
    }
    return end;
  }

  /** The next value below low or above high. */
  public static int nextOutside(double[] values, int from, int end, double low, double high) {
    for (int i = from; i < end; i++) {
      if (values[i] < low || values[i] > high) return i;
    }
    return end;
  }

  /** The next value that does not lie strictly between low and high, which may be a NaN. */
  public static int nextExtreme(float[] values, int from, int end, float low, float high) {
    for (int i = from; i < end; i++) {
      if (!(values[i] > low && values[i] < high)) return i;
    }
    return end;
  }

  /** The next value above a limit. */
  public static int nextAbove(float[] values, int from, float limit) {
    for (int i = from; i < values.length; i++) {
      if (values[i] > limit) return i;
    }
    return values.length;
  }

  /** The next value within a tolerance of a target. */
  public static int nextNear(float[] values, int from, int end, float target, float tolerance) {
    for (int i = from; i < end; i++) {
      if (Math.abs(values[i] - target) <= tolerance) return i;
    }
    return end;
  }

  /** The next value that is not the whole number at its place. */
  public static int nextChange(float[] values, int from, int[] numbers) {
    for (int i = from; i < numbers.length; i++) {
      if ((int) values[i] != numbers[i]) return i;
    }
    return numbers.length;
  }
}
