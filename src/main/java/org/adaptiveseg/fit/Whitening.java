package org.adaptiveseg.fit;

import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Scratch;
import org.adaptiveseg.model.Projection;

/** Makes the scatter within classes more alike in all directions of feature space. */
final class Whitening {
  /** Keeps a direction with no scatter from being blown up without end. */
  private static final double SHRINKAGE = 0.006;

  private Whitening() {}

  /**
   * The inverse Cholesky factor of the pooled covariance, which is first shrunk toward a sphere.
   */
  static float[][] of(float[][] points, int[] groups, float[][] centres) {
    int size = points.length;
    double[][] covariance = new double[size][size];
    double trace = 0;
    try (Scratch scratch = new Scratch(size + 1, groups.length)) {
      float[][] residuals = PointStatistics.residuals(points, centres, groups, scratch.rows);
      float[] product = scratch.rows[size];
      for (int f = 0; f < size; f++) {
        for (int g = 0; g <= f; g++) {
          Rows.multiply(residuals[f], residuals[g], product);
          covariance[f][g] = PointStatistics.mean(product);
        }
        trace += covariance[f][f];
      }
    }
    for (int f = 0; f < size; f++) covariance[f][f] += SHRINKAGE * trace / size + 1e-3;
    return inverse(cholesky(covariance));
  }

  private static double[][] cholesky(double[][] matrix) {
    double[][] lower = new double[matrix.length][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) rest -= lower[i][k] * lower[j][k];
        lower[i][j] = i == j ? Math.sqrt(rest) : rest / lower[j][j];
      }
    }
    return lower;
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

  /** Two classes differ along one direction only: Fisher's, as a matrix of one row. */
  static float[][] discriminant(float[][] whitening, float[][] centres) {
    float[][] step = new float[centres[0].length][1];
    for (int f = 0; f < step.length; f++) step[f][0] = centres[1][f] - centres[0][f];
    float[][] white = Projection.times(whitening, step);
    float[] direction = new float[white.length];
    for (int f = 0; f < direction.length; f++) direction[f] = white[f][0];
    Rows.affine(
        direction,
        (float) (1 / PointStatistics.distance(direction, new float[direction.length])),
        0,
        direction);
    return Projection.times(new float[][] {direction}, whitening);
  }
}
