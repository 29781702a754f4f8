package org.adaptiveseg.grid;

/** Values of a given rank. Unlike a sort, this is too small to keep a fresh JVM's compiler busy. */
public final class Ranks {
  /** So many values give a median to a twentieth of their spread. */
  public static final int ENOUGH = 512;

  private Ranks() {}

  /** At most so many of the values, evenly spread. */
  public static float[] thinned(float[] values, int most) {
    float[] few = new float[Math.min(most, values.length)];
    if (few.length == 0) return few;
    // As i values.length / few.length, without a division for each.
    int step = values.length / few.length;
    int rest = values.length % few.length;
    for (int i = 0, at = 0, owed = 0; i < few.length; i++) {
      few[i] = values[at];
      at += step;
      owed += rest;
      if (owed >= few.length) {
        owed -= few.length;
        at++;
      }
    }
    return few;
  }

  /** The value with this share of the values below it; 0 if there are none. */
  public static float quantile(float[] values, double share) {
    if (values.length == 0) return 0;
    double[] wide = new double[values.length];
    for (int i = 0; i < wide.length; i++) wide[i] = values[i];
    return (float) select(wide, Math.min(wide.length - 1, (int) (share * wide.length)));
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
    return quantile(thinned(values, ENOUGH), 0.5);
  }

  /** The value that a sort would put at this place, by Hoare's selection. Reorders the values. */
  public static double select(double[] values, int place) {
    int low = 0;
    int high = values.length - 1;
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
