package org.adaptiveseg.solver;

import java.util.Arrays;
import org.adaptiveseg.solver.admm.PaperAdmm;

/**
 * The paper's appendix, equation by equation, in doubles. Arrays are indexed by label and voxel.
 */
final class Appendix {
  private static final double ETA = 0.5;
  private static final double MU = 0.5;
  private static final double ALPHA = 0.01;
  private static final double BETA = 10;
  private static final double TAU = 0.5;
  private static final double THETA = 1;

  final double[][] u;
  final double[][] lambda;
  final double[][] c;
  private final double[][] f;
  private final double[][] v;
  private final double[][] y;
  private final double[][][] r;
  private final int[] size;
  private final int[] stride;
  private final double[] h;
  private final int n;
  private final int voxels;

  Appendix(double[][] f, double[][] start, int[] size, double[] h) {
    this.f = f;
    this.size = size;
    this.h = h;
    stride = new int[] {1, size[0], size[0] * size[1]};
    n = start.length;
    voxels = f[0].length;
    u = copy(start);
    v = copy(start);
    y = new double[n][voxels];
    lambda = new double[n][voxels];
    for (double[] row : lambda) Arrays.fill(row, 1);
    r = new double[n][f.length][voxels];
    c = new double[n][f.length];
  }

  private static double[][] copy(double[][] values) {
    return Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
  }

  private static double shrink(double x, double threshold) {
    return x > threshold ? x - threshold : x < -threshold ? x + threshold : 0;
  }

  void iterate() {
    double[][] before = copy(u);
    for (int i = 0; i < n; i++) {
      double[] d = stepCAndR(i);
      for (int p = 0; p < voxels; p++) {
        lambda[i][p] = shrink(Math.exp(-d[p] * u[i][p] / BETA), ALPHA);
        double others = -before[i][p];
        for (int j = 0; j < n; j++) others += before[j][p];
        u[i][p] =
            Math.max(0, v[i][p] - y[i][p] - lambda[i][p] / THETA * d[p] - TAU / THETA * others);
      }
      stepV(i);
    }
    for (int p = 0; p < voxels; p++) {
      double sum = 0;
      for (int i = 0; i < n; i++) sum += v[i][p];
      for (int i = 0; i < n; i++) {
        v[i][p] -= (sum - 1) / n;
        y[i][p] += u[i][p] - v[i][p];
      }
    }
  }

  private double[] stepCAndR(int i) {
    double[] d = new double[voxels];
    for (int channel = 0; channel < f.length; channel++) {
      double above = 0;
      double below = 0;
      for (int p = 0; p < voxels; p++) {
        above += lambda[i][p] * (f[channel][p] - r[i][channel][p]) * u[i][p];
        below += lambda[i][p] * u[i][p];
      }
      c[i][channel] = above / below;
      for (int p = 0; p < voxels; p++) {
        r[i][channel][p] = shrink(f[channel][p] - c[i][channel], ETA);
        d[p] +=
            Math.abs(r[i][channel][p])
                + Math.pow(f[channel][p] - c[i][channel] - r[i][channel][p], 2) / (2 * ETA);
      }
    }
    return d;
  }

  private int at(int p, int axis) {
    return p / stride[axis] % size[axis];
  }

  private void stepV(int i) {
    double[] divergence = new double[voxels];
    for (int p = 0; p < voxels; p++) {
      for (int axis = 0; axis < 3; axis++) {
        if (at(p, axis) + 1 == size[axis]) continue;
        double z = shrink((v[i][p + stride[axis]] - v[i][p]) / h[axis], MU);
        divergence[p] += z / h[axis];
        divergence[p + stride[axis]] -= z / h[axis];
      }
    }
    for (int half = 0; half < 2 * PaperAdmm.SWEEPS; half++) {
      for (int p = 0; p < voxels; p++) {
        if ((at(p, 0) + at(p, 1) + at(p, 2)) % 2 != half % 2) continue;
        double xi = (1 - lambda[i][p]) / (MU * THETA);
        double right = u[i][p] + y[i][p] - xi * divergence[p];
        double diagonal = 1;
        for (int link = 0; link < 6; link++) {
          int axis = link / 2;
          int step = link % 2 == 0 ? -1 : 1;
          if (at(p, axis) + step < 0 || at(p, axis) + step >= size[axis]) continue;
          right += xi * v[i][p + step * stride[axis]] / (h[axis] * h[axis]);
          diagonal += xi / (h[axis] * h[axis]);
        }
        v[i][p] = right / diagonal;
      }
    }
  }
}
