package org.adaptiveseg.core.kernels;

/**
 * Arithmetic on whole rows. The last argument is the one that is written, and it may also be an
 * input.
 */
public final class Rows {
  private Rows() {}

  /** max(x, 0) without a branch; exact. */
  public static float positivePart(float x) {
    return 0.5f * (x + Math.abs(x));
  }

  /** a = max(a, 0). */
  public static void positivePart(float[] a) {
    Loop.POSITIVE.run(0, 0, 0, a, a, a, a);
  }

  public static void copy(float[] from, float[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }

  public static void fill(float value, float[] out) {
    Loop.FILL.run(value, 0, 0, out, out, out, out);
  }

  /** out[x] = in[x + 1], with the last value repeated. */
  public static void shiftLeft(float[] in, float[] out) {
    int last = out.length - 1;
    System.arraycopy(in, 1, out, 0, last);
    out[last] = in[last];
  }

  /** out[x] = in[x - 1], with the first value repeated. */
  public static void shiftRight(float[] in, float[] out) {
    System.arraycopy(in, 0, out, 1, out.length - 1);
    out[0] = in[0];
  }

  /** out = scale a + offset. */
  public static void affine(float[] a, float scale, float offset, float[] out) {
    Loop.MIX.run(scale / 2, scale / 2, offset, a, a, a, out);
  }

  /** out = p a + q b. */
  public static void mix(float p, float[] a, float q, float[] b, float[] out) {
    Loop.MIX.run(p, q, 0, a, b, b, out);
  }

  /** out = p a + q b + offset. */
  public static void mix(float p, float[] a, float q, float[] b, float offset, float[] out) {
    Loop.MIX.run(p, q, offset, a, b, b, out);
  }

  /** out = p a + q b + r c. */
  public static void mix(float p, float[] a, float q, float[] b, float r, float[] c, float[] out) {
    Loop.MIX_THREE.run(p, q, r, a, b, c, out);
  }

  /** sum += scale a. */
  public static void add(float scale, float[] a, float[] sum) {
    Loop.MIX.run(scale, 1, 0, a, sum, sum, sum);
  }

  /** out = a b. */
  public static void multiply(float[] a, float[] b, float[] out) {
    Loop.PRODUCT.run(0, 0, 0, a, b, b, out);
  }

  /** One step of Horner's scheme: value = value t + coefficient. */
  public static void hornerStep(float[] t, float coefficient, float[] value) {
    Loop.PRODUCT.run(0, coefficient, 0, value, t, t, value);
  }

  /** sum += a b. */
  public static void addProduct(float[] a, float[] b, float[] sum) {
    Loop.PRODUCT.run(1, 0, 0, a, b, sum, sum);
  }

  /** sum += scale (a - b)^2. */
  public static void addSquaredDifference(float scale, float[] a, float[] b, float[] sum) {
    Loop.SQUARE.run(scale, 1, 0, a, b, sum, sum);
  }

  /** sum += scale (a - b - value)^2. */
  public static void addSquaredDifference(
      float scale, float[] a, float[] b, float value, float[] sum) {
    Loop.SQUARE.run(scale, 1, value, a, b, sum, sum);
  }

  /** out = the squared distance of each point from a centre. The points have a row per feature. */
  public static float[] squaredDistances(float[][] points, float[] centre, float[] out) {
    int done = points.length < 3 ? 0 : 3;
    if (done == 0) fill(0, out);
    else
      Loop.THREE_SQUARES.run(centre[0], centre[1], centre[2], points[0], points[1], points[2], out);
    for (int f = done; f < points.length; f++) addSquaredDifference(1, points[f], centre[f], out);
    return out;
  }

  /** sum += scale (a - value)^2. */
  public static void addSquaredDifference(float scale, float[] a, float value, float[] sum) {
    Loop.SQUARE.run(scale, 0, value, a, a, sum, sum);
  }

  /** out = |a - b|, which it returns. */
  public static float[] absDifference(float[] a, float[] b, float[] out) {
    mix(1, a, -1, b, out);
    return abs(out);
  }

  /** a = |a|, which it returns. */
  public static float[] abs(float[] a) {
    Loop.HUBER.run(0, 0, 0, a, a, a, a);
    return a;
  }

  /** out = a / b, and 0 where both are 0. */
  public static void divide(float[] a, float[] b, float[] out) {
    quotient(a, b, 1e-20f, out);
  }

  /** out = a / (b + offset). */
  public static void quotient(float[] a, float[] b, float offset, float[] out) {
    Loop.QUOTIENT.run(1, 0, offset, a, b, b, out);
  }

  /** a = scale / (a + offset). */
  public static void invert(float scale, float offset, float[] a) {
    Loop.QUOTIENT.run(0, scale, offset, a, a, a, a);
  }

  /** most = max(most, a). */
  public static void max(float[] a, float[] most) {
    for (int x = 0; x < most.length; x++) most[x] = Math.max(most[x], a[x]);
  }

  /** least = min(least, a). */
  public static void min(float[] a, float[] least) {
    Loop.MIN.run(0, 0, 0, a, least, least, least);
  }

  /** least = min(least, a + offset, b + offset). */
  public static void lowerToEither(float[] a, float[] b, float offset, float[] least) {
    Loop.MIN_OF_THREE.run(offset, 0, 0, a, b, least, least);
  }

  /**
   * One step of an argmin: where a cost is below the least so far, stores the cost and its label.
   */
  public static void updateArgmin(float label, float[] costs, float[] least, float[] owners) {
    Loop.SET_WHERE_LESS.run(label, 0, 0, costs, least, least, owners);
    min(costs, least);
  }

  /**
   * Replaces the first row by the number of the row that is greatest at each place; the first in a
   * tie. Overwrites the other rows.
   */
  public static void argmax(float[][] rows, int[] numbers, float[] scratch) {
    affine(rows[0], -1, 0, scratch);
    fill(numbers[0], rows[0]);
    for (int k = 1; k < numbers.length; k++) {
      affine(rows[k], -1, 0, rows[k]);
      updateArgmin(numbers[k], rows[k], scratch, rows[0]);
    }
  }

  /** a = 0 where |a| is above the limit. */
  public static void zeroBeyond(float limit, float[] a) {
    for (int x = 0; x < a.length; x++) {
      if (Math.abs(a[x]) > limit) a[x] = 0;
    }
  }

  /** out = a, clamped to [low, high]. */
  public static void clamp(float[] a, float low, float high, float[] out) {
    Loop.CLAMP.run(low, high, high - low, a, a, a, out);
  }

  public static void sqrt(float[] a) {
    Loop.SQRT.run(0, 0, 0, a, a, a, a);
  }

  /** a = offset + Huber(a), which is |a| - eta / 2 beyond eta, and a^2 / (2 eta) within. */
  public static void huber(float eta, float offset, float[] a) {
    Loop.HUBER.run(eta, 0.5f / eta, offset, a, a, a, a);
  }

  /**
   * a = exp(-rate a) for a >= 0, to 1e-5: the 16th power of a series, as exp does not vectorize.
   */
  public static void expMinus(float rate, float[] scratch, float[] a) {
    affine(a, rate / 16, 0, scratch);
    clamp(scratch, 0, 2, scratch);
    affine(scratch, 1f / 24, 1f / 6, a);
    hornerStep(scratch, 0.5f, a);
    hornerStep(scratch, 1, a);
    multiply(a, scratch, a);
    invert(1, 1, a);
    for (int power = 1; power < 16; power *= 2) multiply(a, a, a);
  }

  /** The length of a - b. */
  public static double euclidean(float[] a, float[] b) {
    double sum = 0;
    for (int x = 0; x < a.length; x++) sum += (double) (a[x] - b[x]) * (a[x] - b[x]);
    return Math.sqrt(sum);
  }

  public static double sum(float[] a) {
    return ScalarLoops.sum(a, a.length);
  }

  /** The sum of a b. Overwrites the scratch. */
  public static double dot(float[] a, float[] b, float[] scratch) {
    multiply(a, b, scratch);
    return sum(scratch);
  }

  /** out = start + sign times the sum of the first rows. Out is none of these. */
  public static void sumOfRows(float start, float sign, float[][] rows, int count, float[] out) {
    Loop.MIX.run(
        sign, count > 1 ? sign : 0, start, rows[0], rows[Math.min(1, count - 1)], out, out);
    for (int k = 2; k < count; k += 2)
      mix(sign, rows[k], k + 1 < count ? sign : 0, rows[Math.min(k + 1, count - 1)], 1, out, out);
  }

  /** Divides the rows by their sum, voxel by voxel. */
  public static void normalize(float[][] rows, float[] scratch) {
    sumOfRows(0, 1, rows, rows.length, scratch);

    for (float[] row : rows) divide(row, scratch, row);
  }

  /** Subtracts the least of the rows from each, voxel by voxel. */
  public static void subtractMin(float[][] rows, float[] scratch) {
    minOfRows(rows, scratch);
    for (float[] row : rows) add(-1, scratch, row);
  }

  /** out = the least of the rows, voxel by voxel. */
  public static void minOfRows(float[][] rows, float[] out) {
    Loop.MIN.run(0, 0, 0, rows[0], rows[rows.length - 1], out, out);
    for (int k = 1; k < rows.length - 1; k++) min(rows[k], out);
  }

  /** Turns costs into shares: all to the cheapest, but for those within 1 / sharpness of it. */
  public static void softArgmin(float sharpness, float[][] costs, float[] scratch) {
    minOfRows(costs, scratch);
    for (float[] row : costs) {
      Loop.MIX.run(-sharpness, sharpness, 1, row, scratch, scratch, row);
      clamp(row, 0, 1, row);
    }
    normalize(costs, scratch);
  }
}
