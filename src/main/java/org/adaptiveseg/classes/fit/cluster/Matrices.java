package org.adaptiveseg.classes.fit.cluster;

import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.features.Projection;

/** The little linear algebra that a fit needs. Fiji ships no library for it in every version. */
public final class Matrices {
  /** As a share of the trace: keeps the solution bounded when terms are collinear. */
  private static final double RIDGE = 1e-6;

  private static final int POWER_STEPS = 30;

  private Matrices() {}

  /** The mean products of some rows with one another. */
  public static double[][] moments(float[][] rows) {
    return products(rows, rows, 1.0 / Math.max(1, rows[0].length));
  }

  private static double[][] products(float[][] left, float[][] right, double scale) {
    double[][] products = new double[left.length][left.length];
    float[] scratch = new float[left[0].length];
    for (int i = 0; i < left.length; i++) {
      products[i][i] = scale * Rows.dot(left[i], right[i], scratch);
      for (int j = 0; j < i; j++) {
        // In a plane, a third of the light's terms are 0.
        if (products[i][i] == 0 || products[j][j] == 0) continue;
        products[i][j] = scale * Rows.dot(left[i], right[j], scratch);
        products[j][i] = products[i][j];
      }
    }
    return products;
  }

  /** The factors x of the terms that minimize the sum of weight (x terms)^2 - 2 target x terms. */
  public static float[] leastSquares(float[][] terms, float[] weights, float[] targets) {
    float[][] scratch = new float[terms.length][weights.length];
    return leastSquares(terms, weights, targets, scratch);
  }

  private static float[] leastSquares(
      float[][] terms, float[] weights, float[] targets, float[][] weighted) {
    float[][] right = new float[terms.length][1];
    for (int i = 0; i < terms.length; i++) {
      right[i][0] = (float) Rows.dot(terms[i], targets, weighted[i]);
      Rows.multiply(terms[i], weights, weighted[i]);
    }
    double[][] normal = products(weighted, terms, 1);
    float[][] root = inverseRoot(normal, RIDGE * trace(normal) + 1e-20);
    float[][] half = Projection.times(root, right);
    float[] solution = new float[terms.length];
    for (int i = 0; i < terms.length; i++) Rows.add(half[i][0], root[i], solution);
    return solution;
  }

  static double trace(double[][] matrix) {
    double trace = 0;
    for (int i = 0; i < matrix.length; i++) trace += matrix[i][i];
    return trace;
  }

  /** The inverse Cholesky factor of a symmetric matrix with a ridge added to its diagonal. */
  static float[][] inverseRoot(double[][] matrix, double ridge) {
    double[][] lower = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
        lower[i][j] = i == j ? Math.sqrt(Math.max(rest, 0) + ridge) : rest / lower[j][j];
      }
    }
    return inverse(lower);
  }

  private static float[][] inverse(double[][] lower) {
    float[][] inverse = new float[lower.length][lower.length];
    for (int j = 0; j < lower.length; j++) {
      for (int i = j; i < lower.length; i++) {
        double rest = i == j ? 1 : 0;
        for (int k = j; k < i; k++) rest -= lower[i][k] * inverse[k][j];
        inverse[i][j] = (float) (rest / lower[i][i]);
      }
    }
    return inverse;
  }

  /** The first eigenvectors of a covariance, as rows, by power iteration. Overwrites the matrix. */
  public static float[][] principalAxes(double[][] covariance, int count) {
    int size = covariance.length;
    float[][] axes = new float[count][size];
    for (float[] axis : axes) {
      int widest = 0;
      for (int i = 1; i < size; i++)
        widest = covariance[i][i] > covariance[widest][widest] ? i : widest;
      axis[widest] = 1;
      double variance = 0;
      for (int step = 0; step < POWER_STEPS; step++) variance = turn(covariance, axis);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) covariance[i][j] -= variance * axis[i] * axis[j];
      }
    }
    return axes;
  }

  /** Multiplies a unit vector by the matrix and scales it back. Returns how much it had grown. */
  private static double turn(double[][] matrix, float[] axis) {
    double[] image = new double[axis.length];
    double squares = Double.MIN_NORMAL;
    for (int i = 0; i < axis.length; i++) {
      for (int j = 0; j < axis.length; j++) image[i] += matrix[i][j] * axis[j];
      squares += image[i] * image[i];
    }
    double length = Math.sqrt(squares);
    for (int i = 0; i < axis.length; i++) axis[i] = (float) (image[i] / length);
    return length;
  }
}
