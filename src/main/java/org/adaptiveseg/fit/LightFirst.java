package org.adaptiveseg.fit;

import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.kernels.ScalarLoops;
import org.adaptiveseg.model.Projection;
import org.adaptiveseg.model.SmoothGain;

/**
 * The smooth light that a sample shows if all of it is one class. Where the light changes more than
 * the classes differ, clusters follow the light, and a search that starts from them stays there.
 */
final class LightFirst {
  /**
   * Classes that keep less of their contrast without this light may be nothing else. Two true
   * halves of a plane keep a quarter.
   */
  private static final double LEAST_KEPT = 0.2;

  /** It only adds. */
  final SmoothGain light;

  private final Clusters plain;
  private final float[][] places;

  /** A few of the points, as they are and without the light. */
  private final float[][] lit;

  private final float[][] even;

  /** Null if these clusters of a sample's points need no such help, or the light is not real. */
  static LightFirst of(Clusters plain, PatchSample sample) {
    if (!sample.points().isPaired() || plain.separation() > Clusters.DISTINCT) return null;
    LightFirst first = new LightFirst(plain, sample.places());
    return first.isReal() ? first : null;
  }

  private LightFirst(Clusters plain, float[][] places) {
    this.plain = plain;
    this.places = places;
    lit = PointStatistics.thinned(plain.points, GainSearch.POINTS);
    float[][] few = PointStatistics.thinned(places, GainSearch.POINTS);
    light = fitted(lit, SmoothGain.terms(few));
    even = GainSearch.evened(lit, few, light);
  }

  /** One polynomial follows the sum of the features, and each of those takes its share of it. */
  private static SmoothGain fitted(float[][] points, float[][] terms) {
    float[] level = new float[terms[0].length];
    float[] scratch = new float[level.length];
    Rows.total(0, 1, points, points.length, scratch);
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
    Rows.total(0, 1, plain.points, plain.points.length, rows[0]);
    ScalarLoops.addPairs(rows[0], -1, pairs, steps[0]);
    light.lightAt(places, rows[1], rows[0]);
    ScalarLoops.addPairs(rows[0], -1, pairs, steps[1]);
    double without = Rows.sum(Rows.distance(steps[0], steps[1], steps[1]));
    return without < Rows.sum(Rows.sizes(steps[0]));
  }

  /** Classes that are sought under this light from the start; null if there are none. */
  Candidate candidate(int seed) {
    double before = Double.MIN_NORMAL;
    double after = 0;
    for (int f = 0; f < lit.length; f++) {
      before += PointStatistics.variance(lit[f]);
      after += PointStatistics.variance(even[f]);
    }
    if (!(after < (1 - Candidate.LIGHT_PRICE) * before)) return null;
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
  boolean leavesDoubt(Candidate chosen, double separation) {
    return explains(chosen) || (separation < Clusters.DISTINCT && explains(Candidate.of(plain)));
  }

  /** Whether the two classes that differ most hardly differ without the light. */
  boolean explains(Candidate candidate) {
    int[] groups = PointStatistics.thinned(candidate.groups, lit[0].length);
    float[][] with = PointStatistics.robustMeans(lit, 0, groups, candidate.classes);
    float[][] without = PointStatistics.robustMeans(even, 0, groups, candidate.classes);
    int one = PointStatistics.farthest(with, 0);
    int other = PointStatistics.farthest(with, one);
    return Rows.euclidean(without[one], without[other])
        < LEAST_KEPT * Rows.euclidean(with[one], with[other]);
  }
}
