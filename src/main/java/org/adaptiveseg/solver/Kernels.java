package org.adaptiveseg.solver;

import org.adaptiveseg.grid.Rows;

/** The row loops of the ADMM steps, written as {@link Rows} explains. */
final class Kernels {
  private Kernels() {}

  /** target = u + y, where u = max(0, keep v - y - cost - shift). */
  static void target(float keep, float shift, float[] v, float[] y, float[] cost, float[] target) {
    for (int x = 0; x < target.length; x++) {
      target[x] = Rows.positive(keep * v[x] - y[x] - cost[x] - shift) + y[x];
    }
  }

  /** Lowers target = u + y so that u is at most 1. */
  static void cap(float[] y, float[] target) {
    for (int x = 0; x < target.length; x++) target[x] -= Rows.positive(target[x] - y[x] - 1);
  }

  /** out = start + a b + c d. */
  static void addPair(float[] start, float[] a, float[] b, float[] c, float[] d, float[] out) {
    for (int x = 0; x < out.length; x++) out[x] = start[x] + a[x] * b[x] + c[x] * d[x];
  }

  /** out = scale / (1 + total). */
  static void inverseDiagonal(float scale, float[] total, float[] out) {
    for (int x = 0; x < out.length; x++) out[x] = scale / (1 + total[x]);
  }

  /** A damped Jacobi step, next = keep v + next inverse; and sum += next. */
  static void relax(float keep, float[] v, float[] inverse, float[] next, float[] sum) {
    for (int x = 0; x < sum.length; x++) {
      float value = keep * v[x] + next[x] * inverse[x];
      next[x] = value;
      sum[x] += value;
    }
  }

  /** v -= share excess, which makes the labels sum to 1; and y = target - v. */
  static void project(float share, float[] excess, float[] target, float[] v, float[] y) {
    for (int x = 0; x < y.length; x++) {
      float value = v[x] - share * excess[x];
      v[x] = value;
      y[x] = target[x] - value;
    }
  }

  /** The Huber conductance: weight = scale weight / max(mu, sqrt(squaredGradient)). */
  static void conduct(float scale, float mu, float[] squaredGradient, float[] weight) {
    for (int x = 0; x < weight.length; x++) {
      weight[x] =
          scale * weight[x] / (mu + Rows.positive((float) Math.sqrt(squaredGradient[x]) - mu));
    }
  }

  /** sum += weight (a - b)^2. */
  static void addWeightedSquare(float[] weight, float[] a, float[] b, float[] sum) {
    for (int x = 0; x < sum.length; x++) {
      float difference = a[x] - b[x];
      sum[x] += weight[x] * difference * difference;
    }
  }

  /** sum += |a - b|. */
  static void addDistance(float[] a, float[] b, float[] sum) {
    for (int x = 0; x < sum.length; x++) sum[x] += Math.abs(a[x] - b[x]);
  }

  /** The soft threshold: out = T(a - b | threshold). */
  static void shrink(float threshold, float[] a, float[] b, float[] out) {
    for (int x = 0; x < out.length; x++) {
      float d = a[x] - b[x];
      out[x] = d + 0.5f * (Math.abs(d - threshold) - Math.abs(d + threshold));
    }
  }

  /** The Gauss-Seidel value: sum = (right + xi sum) / (1 + xi total). */
  static void solveRow(float[] right, float[] xi, float[] total, float[] sum) {
    for (int x = 0; x < sum.length; x++)
      sum[x] = (right[x] + xi[x] * sum[x]) / (1 + xi[x] * total[x]);
  }

  /** v = value where colour is 1, and stays where it is 0. */
  static void accept(float[] colour, float[] value, float[] v) {
    for (int x = 0; x < v.length; x++) v[x] += colour[x] * (value[x] - v[x]);
  }
}
