package org.adaptiveseg.grid;

/** Values of a given rank. Unlike a sort, this is too small to keep a fresh JVM's compiler busy. */
public final class Ranks {
  /** So many values give a median to a twentieth of their spread. */
  public static final int ENOUGH = 512;

  /** Nearly all quantiles are of fewer values than this, and leave no garbage. */
  private static final int KEPT = 8 * ENOUGH;

  private static final ThreadLocal<double[]> SCRATCH = new ThreadLocal<>();

  private Ranks() {}

  /** At most so many of the values, evenly spread. */
  public static float[] thinned(float[] values, int most) {
    float[] few = new float[Math.min(most, values.length)];
    if (few.length > 0) Selection.thin(values, few);
    return few;
  }

  /** The value with this share of the values below it; 0 if there are none. */
  public static float quantile(float[] values, double share) {
    return quantile(values, values.length, share);
  }

  /** The same among the values that {@link #thinned} keeps. */
  public static float quantile(float[] values, int most, double share) {
    int count = Math.min(most, values.length);
    if (count == 0) return 0;
    if (SCRATCH.get() == null) SCRATCH.set(new double[KEPT]);
    double[] wide = count > KEPT ? new double[count] : SCRATCH.get();
    Selection.thin(values, wide, count);
    return (float) select(wide, count, Math.min(count - 1, (int) (share * count)));
  }

  /** Of sizes, which are not negative; 0 if there are none. */
  public static double greatest(double[] sizes) {
    double greatest = 0;
    for (double size : sizes) greatest = Math.max(greatest, size);
    return greatest;
  }

  /** Of equals, the first. */
  public static int placeOfGreatest(float[] values) {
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

  /** The value that a sort would put at this place, by Hoare's selection. Reorders the values. */
  public static double select(double[] values, int place) {
    return select(values, values.length, place);
  }

  private static double select(double[] values, int count, int place) {
    int low = 0;
    int high = count - 1;
    while (low < high) {
      int split = Selection.partition(values, low, high);
      if (place <= split) {
        high = split;
      } else {
        low = split + 1;
      }
    }
    return values[place];
  }
}
