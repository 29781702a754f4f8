package org.adaptiveseg.classes.fit.score;

import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.kernels.Logarithm;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.Noise;

/** The differences within pairs of points, in one feature. */
final class Steps {
  /** Steps are clamped to this multiple of the largest one that is not due to a speck. */
  private static final float OUTLIER = 3;

  /**
   * The logarithmic scale is linear up to this many times the noise, or this share of the range.
   */
  private static final double KNEE_NOISE = 3;

  private static final double KNEE_SHARE = 1.0 / 400;

  private Steps() {}

  static double meanSize(float[] steps) {
    return PointStatistics.mean(Rows.abs(steps.clone()));
  }

  /** A few very bright specks must not outweigh everything else. */
  static void clampOutliers(float[] steps) {
    float limit =
        OUTLIER * Quantiles.quantile(Rows.abs(steps.clone()), 1 - 2 * Clusters.SPECK_SHARE);
    for (int i = 0; limit > 0 && i < steps.length; i++)
      steps[i] = Math.max(-limit, Math.min(limit, steps[i]));
  }

  /**
   * The weighted steps of the logarithm of the distance from the darkest values, or from the
   * brightest if those are smaller. Their size is comparable with that of the plain steps.
   */
  static float[] logarithmic(float[] values, double noise, float[] weights) {
    float[] bright = logarithmic(values, 1, noise, weights);
    float[] dark = logarithmic(values, -1, noise, weights);
    return meanSize(bright) <= meanSize(dark) ? bright : dark;
  }

  private static float[] logarithmic(float[] values, int sign, double noise, float[] weights) {
    float[] scaled = new float[values.length];
    Rows.affine(values, sign, 0, scaled);
    float black = Quantiles.quantile(scaled, Clusters.SPECK_SHARE);
    float range = Quantiles.quantile(scaled, 1 - Clusters.SPECK_SHARE) - black;
    float knee = (float) Math.max(Noise.LEAST, Math.max(KNEE_NOISE * noise, KNEE_SHARE * range));
    for (int i = 0; i < scaled.length; i++)
      scaled[i] = Logarithm.of(1 + Math.max(0, scaled[i] - black) / knee);
    float[] steps = new float[weights.length];
    ScalarLoops.addPairs(scaled, -1, steps.length, steps);
    clampOutliers(steps);
    Rows.multiply(steps, weights, steps);
    // The geometric mean of the Jacobian.
    Rows.affine(steps, (float) (knee * StrictMath.exp(PointStatistics.mean(scaled))), 0, steps);
    return steps;
  }
}
