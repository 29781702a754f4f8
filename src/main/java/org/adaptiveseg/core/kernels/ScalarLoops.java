package org.adaptiveseg.core.kernels;

import java.nio.ByteBuffer;

/** The loops that HotSpot cannot vectorize: sums, table look-ups and conversions between types. */
public final class ScalarLoops {
  /**
   * The partial sums per group. Neighbours mostly share a group, so a single sum would serialize
   * their additions.
   */
  public static final int LANES = 8;

  /** Keeps squares finite, whatever stands for "no data" in a float image. */
  private static final double LARGEST = 1e12;

  /** A float this large holds a whole number in its lowest bits, which is quicker than a cast. */
  private static final float WHOLE = 1 << 23;

  /** Looking a byte up is quicker than converting it. */
  private static final double[] BYTES = new double[256];

  static {
    for (int i = 0; i < BYTES.length; i++) BYTES[i] = i;
  }

  private ScalarLoops() {}

  /** Reads unsigned bytes that lie a stride apart. */
  public static void fromBytes(byte[] in, int from, int stride, double[] out, int to, int count) {
    for (int i = 0; i < count; i++) out[to + i] = BYTES[in[from + i * stride] & 0xff];
  }

  /**
   * The same for samples of two bytes, from a byte on.
   *
   * @param signMask -1 for signed samples, and 0xffff for unsigned ones
   */
  public static void fromShorts(
      ByteBuffer in, int from, int stride, int signMask, double[] out, int to, int count) {
    // A constant stride spares the check of each index.
    if (stride == 1)
      for (int i = 0; i < count; i++) out[to + i] = in.getShort(from + 2 * i) & signMask;
    else
      for (int i = 0; i < count; i++) out[to + i] = in.getShort(from + 2 * i * stride) & signMask;
  }

  public static void toDoubles(float[] values, int from, double[] out, int to, int count) {
    for (int i = 0; i < count; i++) out[to + i] = values[from + i];
  }

  public static void toBytes(float[] values, int from, byte[] out, int to, int count) {
    for (int i = 0; i < count; i++)
      out[to + i] = (byte) Float.floatToRawIntBits(values[from + i] + WHOLE);
  }

  public static void toInts(float[] values, int[] out) {
    for (int i = 0; i < out.length; i++) out[i] = (int) values[i];
  }

  /** (value - origin) scale, clamped to what a float can square. */
  public static float toFloat(double value, double origin, double scale) {
    double level = (value - origin) * scale;
    return (float) (Math.abs(level) > LARGEST ? Math.copySign(LARGEST, level) : level);
  }

  /** The same for the values from an index on. */
  public static void toFloat(double[] values, int from, double origin, double scale, float[] out) {
    for (int x = 0; x < out.length; x++) out[x] = toFloat(values[from + x], origin, scale);
  }

  /** The sum of the first {@code count} values, in four independent running sums for speed. */
  public static double sum(float[] a, int count) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int x = 0;
    for (; x < count - 3; x += 4) {
      first += a[x];
      second += a[x + 1];
      third += a[x + 2];
      fourth += a[x + 3];
    }
    for (; x < count; x++) first += a[x];
    return first + second + (third + fourth);
  }

  /** Adds each value to one of its group's {@link #LANES} sums. */
  public static void addByGroup(float[] values, int[] groups, double[] lanes) {
    for (int i = 0; i < groups.length; i++) lanes[LANES * groups[i] + (i & LANES - 1)] += values[i];
  }

  public static void count(int[] groups, int[] counts) {
    for (int group : groups) counts[group]++;
  }

  /**
   * Adds the first values, less an origin, to three rows with a column per label: their number,
   * their sum and that of their squares. Values that are not finite are left out.
   */
  public static void addByLabel(
      double[] values, double origin, float[] labels, int count, double[][] moments) {
    int i = 0;
    // Run by run, so that the running sums stay in registers.
    while (i < count) {
      float label = labels[i];
      if (Float.isNaN(label)) throw new IllegalStateException("A label is not a number.");
      int finite = 0;
      double sum = 0;
      double square = 0;
      for (; i < count && labels[i] == label; i++) {
        double value = values[i] - origin;
        if (!Double.isFinite(value)) continue;
        finite++;
        sum += value;
        square += value * value;
      }
      moments[0][(int) label] += finite;
      moments[1][(int) label] += sum;
      moments[2][(int) label] += square;
    }
  }

  /** out[i] = table[offset + indices[i]], from first to before end; NaN for an index below 0. */
  public static void lookUp(
      float[] table, int offset, int[] indices, int first, int end, float[] out) {
    for (int i = first; i < end; i++)
      out[i] = indices[i] < 0 ? Float.NaN : table[offset + indices[i]];
  }

  /** out[i] = values[places[i]] + shares[i] steps[places[i]]. */
  public static void interpolate(
      float[] values, float[] steps, int[] places, float[] shares, float[] out) {
    for (int i = 0; i < out.length; i++) out[i] = values[places[i]] + shares[i] * steps[places[i]];
  }

  /** out[i] = in[2 i + 1] + sign in[2 i], for i below {@code count}. */
  public static void addPairs(float[] in, float sign, int count, float[] out) {
    for (int i = 0; i < count; i++) out[i] = in[2 * i + 1] + sign * in[2 * i];
  }

  /** Puts the values whose key is no more than a limit first in out, and returns their number. */
  public static int keepUpTo(float limit, float[] keys, float[] values, float[] out) {
    int count = 0;
    for (int i = 0; i < keys.length; i++) {
      out[count] = values[i];
      count += keys[i] <= limit ? 1 : 0;
    }
    return count;
  }

  /** Puts 0 for each NaN, and returns how many there were. */
  public static int zeroNaNs(float[] values) {
    int gaps = 0;
    for (int i = 0; i < values.length; i++) {
      if (Float.isNaN(values[i])) {
        values[i] = 0;
        gaps++;
      }
    }
    return gaps;
  }
}
