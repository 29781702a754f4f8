package org.adaptiveseg.classes.fit.propose;

import org.adaptiveseg.classes.fit.cluster.Matrices;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.features.light.SmoothGain;

/**
 * The smooth light that a sample shows if all of it is taken as one class. Where the light varies
 * more than the classes differ, k-means splits the image by its light, and a search from those
 * clusters does not recover. This gives the search a second start.
 */
public final class OneClassLight {
  /**
   * Classes that keep less than this share of their contrast once the light is removed may be only
   * light. The two halves of a linear ramp keep a quarter.
   */
  private static final double LEAST_KEPT = 0.2;

  private OneClassLight() {}

  /**
   * Light that only adds; null unless it makes the differences within pairs of points smaller. A
   * polynomial also follows layers and large objects, but those are flat between their edges.
   */
  public static SmoothGain of(float[][] points, float[][] places) {
    float[] sums = new float[places[0].length];
    Rows.sumOfRows(0, 1, points, points.length, sums);
    float[][] terms = SmoothGain.terms(places);
    float[] polynomial = Matrices.leastSquares(terms, terms[0], sums);
    polynomial[0] -= (float) PointStatistics.mean(sums);
    float[] level = new float[sums.length];
    Projection.combine(polynomial, terms, level);
    double before = meanDifference(sums);
    Rows.add(-1, level, sums);
    if (!(meanDifference(sums) < before)) return null;
    // Regress each feature on the light.
    double energy = Rows.dot(level, level, sums) + Double.MIN_NORMAL;
    float[] offset = new float[points.length];
    for (int f = 0; f < offset.length; f++)
      offset[f] = (float) (Rows.dot(level, points[f], sums) / energy);
    return new SmoothGain(polynomial, 0, offset);
  }

  private static double meanDifference(float[] values) {
    float[] differences = new float[values.length / 2];
    ScalarLoops.addPairs(values, -1, differences.length, differences);
    return PointStatistics.mean(Rows.abs(differences));
  }

  /** Whether the two groups that differ most hardly differ without the light. */
  public static boolean explains(
      SmoothGain light, float[][] points, float[][] places, int[] groups, int classes) {
    float[][] with = PointStatistics.robustMeans(points, 0, groups, classes);
    float[][] without =
        PointStatistics.robustMeans(light.removedFrom(points, places), 0, groups, classes);
    int one = PointStatistics.farthest(with, 0);
    int other = PointStatistics.farthest(with, one);
    return Rows.euclidean(without[one], without[other])
        < LEAST_KEPT * Rows.euclidean(with[one], with[other]);
  }
}
