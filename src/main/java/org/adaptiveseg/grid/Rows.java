package org.adaptiveseg.grid;

/**
 * Arithmetic on whole rows. Each loop is short and has one index, so that HotSpot vectorizes it.
 * The last argument is the one that is written.
 */
public final class Rows {
  private Rows() {}

  /** max(x, 0) without a branch; exact. */
  public static float positive(float x) {
    return 0.5f * (x + Math.abs(x));
  }

  public static void copy(float[] from, float[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  /** out[x] = in[x + 1], with the last value repeated. */
  public static void next(float[] in, float[] out) {
    int last = out.length - 1;
    System.arraycopy(in, 1, out, 0, last);
    out[last] = in[last];
  }

  /** out[x] = in[x - 1], with the first value repeated. */
  public static void previous(float[] in, float[] out) {
    System.arraycopy(in, 0, out, 1, out.length - 1);
    out[0] = in[0];
  }

  /** out = scale a + offset. */
  public static void affine(float[] a, float scale, float offset, float[] out) {
    for (int x = 0; x < out.length; x++) out[x] = scale * a[x] + offset;
  }

  /** out = p a + q b. */
  public static void mix(float p, float[] a, float q, float[] b, float[] out) {
    for (int x = 0; x < out.length; x++) out[x] = p * a[x] + q * b[x];
  }

  /** sum += scale a. */
  public static void add(float scale, float[] a, float[] sum) {
    mix(scale, a, 1, sum, sum);
  }

  /** out = a b. */
  public static void multiply(float[] a, float[] b, float[] out) {
    for (int x = 0; x < out.length; x++) out[x] = a[x] * b[x];
  }

  /** sum += a b. */
  public static void addProduct(float[] a, float[] b, float[] sum) {
    for (int x = 0; x < sum.length; x++) sum[x] += a[x] * b[x];
  }

  /** sum += scale (a - b)^2. */
  public static void addSquaredDifference(float scale, float[] a, float[] b, float[] sum) {
    for (int x = 0; x < sum.length; x++) {
      float difference = a[x] - b[x];
      sum[x] += scale * difference * difference;
    }
  }

  /** out = a / b, and 0 where both are 0. */
  public static void divide(float[] a, float[] b, float[] out) {
    for (int x = 0; x < out.length; x++) out[x] = a[x] / (b[x] + 1e-20f);
  }

  /** least = min(least, a). */
  public static void lower(float[] a, float[] least) {
    for (int x = 0; x < least.length; x++) least[x] = Math.min(least[x], a[x]);
  }

  /** out = a, held within [low, high]. */
  public static void clamp(float[] a, float low, float high, float[] out) {
    float width = high - low;
    for (int x = 0; x < out.length; x++) out[x] = low + positive(width - positive(high - a[x]));
  }

  public static void root(float[] a) {
    for (int x = 0; x < a.length; x++) a[x] = (float) Math.sqrt(a[x]);
  }

  /** a = |a| - eta / 2 beyond eta, and a^2 / (2 eta) within. */
  public static void huber(float eta, float[] a) {
    float half = 0.5f / eta;
    for (int x = 0; x < a.length; x++) {
      float size = Math.abs(a[x]);
      float beyond = positive(size - eta);
      float within = size - beyond;
      a[x] = within * within * half + beyond;
    }
  }

  /**
   * a = exp(-rate a) for a >= 0, to 1e-5: the 16th power of a series, as exp does not vectorize.
   */
  public static void decay(float rate, float[] a) {
    affine(a, rate / 16, 0, a);
    clamp(a, 0, 2, a);
    inverseSeries(a);
    sixteenthPower(a);
  }

  private static void inverseSeries(float[] a) {
    for (int x = 0; x < a.length; x++) {
      float t = a[x];
      a[x] = 1 / (1 + t * (1 + t * (0.5f + t * (1f / 6 + t * (1f / 24)))));
    }
  }

  private static void sixteenthPower(float[] a) {
    for (int x = 0; x < a.length; x++) {
      float square = a[x] * a[x];
      float fourth = square * square;
      float eighth = fourth * fourth;
      a[x] = eighth * eighth;
    }
  }

  public static double sum(float[] a) {
    double sum = 0;
    for (float value : a) sum += value;
    return sum;
  }

  /** Divides the rows by their sum, voxel by voxel. */
  public static void normalize(float[][] rows, float[] scratch) {
    copy(rows[0], scratch);
    for (int k = 1; k < rows.length; k++) add(1, rows[k], scratch);
    for (float[] row : rows) divide(row, scratch, row);
  }

  /** Subtracts the least of the rows from each, voxel by voxel. */
  public static void subtractLeast(float[][] rows, float[] scratch) {
    copy(rows[0], scratch);
    for (int k = 1; k < rows.length; k++) lower(rows[k], scratch);
    for (float[] row : rows) add(-1, scratch, row);
  }

  /** Turns costs into shares: all to the cheapest, but for those within 1 / sharpness of it. */
  public static void shareOut(float sharpness, float[][] costs, float[] scratch) {
    subtractLeast(costs, scratch);
    for (float[] row : costs) ramp(sharpness, row);
    normalize(costs, scratch);
  }

  private static void ramp(float slope, float[] a) {
    for (int x = 0; x < a.length; x++) a[x] = positive(1 - slope * a[x]);
  }
}
