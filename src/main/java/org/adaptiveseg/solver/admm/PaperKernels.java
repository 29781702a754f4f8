package org.adaptiveseg.solver.admm;

import org.adaptiveseg.core.kernels.Rows;

/** The row loops that only the paper's steps need. Each has one index, so that it vectorizes. */
final class PaperKernels {
  private PaperKernels() {}

  /** u = max(0, v - y - cost). */
  static void stepU(float[] v, float[] y, float[] cost, float[] u) {
    for (int x = 0; x < u.length; x++) u[x] = Rows.positivePart(v[x] - y[x] - cost[x]);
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
