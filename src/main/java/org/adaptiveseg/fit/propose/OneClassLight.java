package org.adaptiveseg.fit.propose;

import org.adaptiveseg.features.Projection;
import org.adaptiveseg.features.light.SmoothGain;
import org.adaptiveseg.fit.cluster.ClusterRepair;
import org.adaptiveseg.fit.cluster.Clusters;
import org.adaptiveseg.fit.cluster.KMeans;
import org.adaptiveseg.fit.cluster.Matrices;
import org.adaptiveseg.fit.cluster.PointStatistics;
import org.adaptiveseg.fit.sample.PatchSample;
import org.adaptiveseg.fit.score.Candidate;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.kernels.ScalarLoops;

/**
 * The smooth light that a sample shows if all of it is taken as one class. Where the light varies
 * more than the classes differ, k-means splits the image by its light, and a search from those
 * clusters does not recover. This gives the search a second start.
 */
public final class OneClassLight {
  /**
   * Classes that keep less of their contrast without this light may be nothing else. Two true
   * halves of a plane keep a quarter.
   */
  private static final double LEAST_KEPT = 0.2;

  /** It only adds. */
  public final SmoothGain light;

  private final Clusters plain;
  private final float[][] places;

  /** A few of the points, as they are and without the light. */
  private final float[][] lit;

  private final float[][] even;

  /** Null if these clusters of a sample's points need no such help, or the light is not real. */
  public static OneClassLight of(Clusters plain, PatchSample sample) {
    if (!sample.points().isPaired() || plain.separation() > Clusters.DISTINCT) return null;
    OneClassLight first = new OneClassLight(plain, sample.places());
    return first.isReal() ? first : null;
  }

  private OneClassLight(Clusters plain, float[][] places) {
    this.plain = plain;
    this.places = places;
    lit = PointStatistics.thinned(plain.points, GainSearch.POINTS);
    float[][] few = PointStatistics.thinned(places, GainSearch.POINTS);
    light = fitted(lit, SmoothGain.terms(few));
    even = light.removedFrom(lit, few);
  }

  /** One polynomial follows the sum of the features, and each of those takes its share of it. */
  private static SmoothGain fitted(float[][] points, float[][] terms) {
    float[] level = new float[terms[0].length];
    float[] scratch = new float[level.length];
    Rows.sumOfRows(0, 1, points, points.length, scratch);
    float[] polynomial = Matrices.leastSquares(terms, terms[0], scratch);
    polynomial[0] -= (float) PointStatistics.mean(scratch);
    Projection.combine(polynomial, terms, level);
    double energy = Rows.dot(level, level, scratch) + Double.MIN_NORMAL;
    float[] offset = new float[points.length];
    for (int f = 0; f < offset.length; f++)
      offset[f] = (float) (Rows.dot(level, points[f], scratch) / energy);
    return new SmoothGain(polynomial, 0, offset);
  }

  /**
   * Whether the steps between partners are smaller without it. A polynomial also follows layers and
   * large objects, but those are flat between their edges.
   */
  private boolean isReal() {
    int pairs = plain.groups.length / 2;
    float[][] rows = new float[2][2 * pairs];
    float[][] steps = new float[2][pairs];
    Rows.sumOfRows(0, 1, plain.points, plain.points.length, rows[0]);
    ScalarLoops.addPairs(rows[0], -1, pairs, steps[0]);
    light.lightAt(places, rows[1], rows[0]);
    ScalarLoops.addPairs(rows[0], -1, pairs, steps[1]);
    double without = Rows.sum(Rows.absDifference(steps[0], steps[1], steps[1]));
    return without < Rows.sum(Rows.abs(steps[0]));
  }

  /** Classes that are sought under this light from the start; null if there are none. */
  public Candidate candidate(int seed) {
    double before = Double.MIN_NORMAL;
    double after = 0;
    for (int f = 0; f < lit.length; f++) {
      before += PointStatistics.variance(lit[f]);
      after += PointStatistics.variance(even[f]);
    }
    if (!(after < (1 - Candidate.LIGHT_PENALTY) * before)) return null;
    Clusters start =
        new Clusters(even, drawnIn((float) Math.sqrt(after / before))).refine(KMeans.ITERATIONS, 0);
    return GainSearch.fromGuess(
        plain.points, places, ClusterRepair.both(start, seed).centres, light);
  }

  /** The plain centres, at this share of their distance from the mean. */
  private float[][] drawnIn(float share) {
    float[][] centres = new float[plain.size()][even.length];
    for (int f = 0; f < even.length; f++) {
      float mean = (float) PointStatistics.mean(even[f]);
      for (int k = 0; k < centres.length; k++)
        centres[k][f] = mean + share * (plain.centres[k][f] - mean);
    }
    return centres;
  }

  /**
   * Whether the chosen classes, which stand so far apart, may be only light: this light itself, or
   * what a polynomial leaves of light that outweighs all else.
   */
  public boolean leavesDoubt(Candidate chosen, double separation) {
    return explains(chosen) || (separation < Clusters.DISTINCT && explains(Candidate.of(plain)));
  }

  /** Whether the two classes that differ most hardly differ without the light. */
  public boolean explains(Candidate candidate) {
    int[] groups = PointStatistics.thinned(candidate.groups, lit[0].length);
    float[][] with = PointStatistics.robustMeans(lit, 0, groups, candidate.classes);
    float[][] without = PointStatistics.robustMeans(even, 0, groups, candidate.classes);
    int one = PointStatistics.farthest(with, 0);
    int other = PointStatistics.farthest(with, one);
    return Rows.euclidean(without[one], without[other])
        < LEAST_KEPT * Rows.euclidean(with[one], with[other]);
  }
}
