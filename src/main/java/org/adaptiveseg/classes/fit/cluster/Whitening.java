package org.adaptiveseg.classes.fit.cluster;

import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.Noise;
import org.adaptiveseg.solver.features.Projection;

/** Makes the scatter within classes more alike in all directions of feature space. */
public final class Whitening {
  private Whitening() {}

  /** For points in groups. Two classes keep only the direction in which they differ. */
  public static float[][] of(float[][] points, int[] groups, int classes) {
    if (points.length == 1) return new float[][] {{1}};
    float[][] centres = PointStatistics.robustMeans(points, 1, groups, classes);
    float[][] whitening = around(points, groups, centres);
    return classes == 2 ? discriminant(whitening, centres) : whitening;
  }

  /**
   * The inverse Cholesky factor of the pooled covariance, with a ridge of {@link Noise#LEAST} so
   * that no direction is noise-free.
   */
  private static float[][] around(float[][] points, int[] groups, float[][] centres) {
    float[][] scratch = new float[points.length][groups.length];
    double[][] covariance =
        Matrices.moments(PointStatistics.residuals(points, 1, centres, groups, scratch));
    return Matrices.inverseRoot(
        covariance, Noise.LEAST * Noise.LEAST * (Matrices.trace(covariance) + 1));
  }

  /** Two classes differ along one direction only: Fisher's, as a matrix of one row. */
  private static float[][] discriminant(float[][] whitening, float[][] centres) {
    float[][] step = new float[centres[0].length][1];
    for (int f = 0; f < step.length; f++) step[f][0] = centres[1][f] - centres[0][f];
    float[][] white = Projection.times(whitening, step);
    float[] direction = new float[white.length];
    for (int f = 0; f < direction.length; f++) direction[f] = white[f][0];
    Rows.affine(
        direction,
        (float) (1 / Rows.euclidean(direction, new float[direction.length])),
        0,
        direction);
    return Projection.times(new float[][] {direction}, whitening);
  }
}
