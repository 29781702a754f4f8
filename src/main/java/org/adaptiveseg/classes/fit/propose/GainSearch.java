package org.adaptiveseg.classes.fit.propose;

import java.util.Arrays;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.Matrices;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.score.Candidate;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.features.light.SmoothGain;

/** Fits a {@link SmoothGain} together with the classes, by least squares on each in turn. */
public final class GainSearch {
  /** An odd number, so that the first and the second points of pairs are both taken. */
  static final int POINTS = 2 * PointStatistics.MANY - 1;

  /** The light and the labels have converged after this many rounds. */
  private static final int ROUNDS = 12;

  /**
   * The first rounds fit only a linear tilt, which extrapolates to regions whose labels are still
   * wrong.
   */
  private static final int TILT_ROUNDS = 4;

  /**
   * Light that is dimmer than this share is really a dark class. Real stacks fade to about a sixth.
   */
  private static final float DIMMEST = 0.15f;

  private final float[][] points;
  private final float[][] terms;
  private final float[] light;

  /** The points without the light, and rows for each step's own use. */
  private final float[][] even;

  private final float[][] scratch;
  private final float[] counted;

  private float[][] centres;
  private float[] polynomial = new float[SmoothGain.TERMS];
  private float gain;
  private boolean guessed;
  private float[] offset;

  /** The points have a row per feature, and their places a row per axis. */
  private GainSearch(float[][] points, float[][] places, float[][] centres) {
    this.points = PointStatistics.thinned(points, POINTS);
    terms = SmoothGain.terms(PointStatistics.thinned(places, POINTS));
    light = new float[terms[0].length];
    this.centres = centres;
    even = new float[points.length][light.length];
    scratch = new float[4][light.length];
    counted = new float[light.length];

    offset = new float[points.length];
    // Start with an offset along the line between the two most distant classes.
    int far = PointStatistics.farthest(centres, 0);
    Rows.mix(1, centres[far], -1, centres[PointStatistics.farthest(centres, far)], offset);
  }

  /**
   * Classes under smooth light, starting from clusters under even light; null if there are none.
   */
  public static Candidate candidate(Clusters start, float[][] places) {
    return new GainSearch(start.points, places, start.centres).candidate(start.points, places);
  }

  /** The same from a first guess at the light, and at the centres under it. */
  public static Candidate fromGuess(
      float[][] points, float[][] places, float[][] centres, SmoothGain guess) {
    GainSearch search = new GainSearch(points, places, centres);
    search.guessed = true;
    search.polynomial = guess.polynomial;
    search.offset = guess.offset;
    Projection.combine(guess.polynomial, search.terms, search.light);
    return search.candidate(points, places);
  }

  private Candidate candidate(float[][] all, float[][] places) {
    SmoothGain fitted = run();
    if (fitted == null) return null;
    for (float level : light) {
      if (1 + level * fitted.gain < DIMMEST) return null;
    }

    return Candidate.of(fitted, fitted.removedFrom(all, places), centres);
  }

  /** Stores the points without this light in {@link #even}. */
  private float[][] removeLight(SmoothGain gain) {
    for (int f = 0; f < even.length; f++) Rows.copy(points[f], even[f]);
    gain.remove(light, scratch[0], even);
    return even;
  }

  /** Null if a class loses its points. */
  private SmoothGain run() {
    SmoothGain found = new SmoothGain(polynomial, gain, offset);

    Clusters clusters = new Clusters(removeLight(found), centres);
    centres = clusters.centres;
    for (int round = 0; round < ROUNDS; round++) {
      if (round > 0) {
        removeLight(found);
        clusters.renew();
      }
      clusters.refine(2, 0);
      leaveOutDirt(clusters);
      for (double count : PointStatistics.sums(counted, clusters.groups, centres.length)) {
        if (count < 2) return null;
      }
      fitPolynomial(clusters.groups, !guessed && round < TILT_ROUNDS);
      fitResponse(clusters.groups);
      if (!Double.isFinite(gain + Rows.sum(offset) + Rows.sum(polynomial))) return null;
      found = new SmoothGain(polynomial, gain, offset);
    }
    return found;
  }

  /** Leaves out the points that lie more than one class distance from their class. */
  private void leaveOutDirt(Clusters clusters) {
    Rows.fill((float) Math.pow(PointStatistics.widestStep(clusters.centres), 2), scratch[0]);
    Rows.fill(0, counted);
    Rows.updateArgmin(1, clusters.squares, scratch[0], counted);
  }

  /** Minimizes the sum of |point - centre - L (gain centre + offset)|^2 over L. */
  private void fitPolynomial(int[] groups, boolean tiltOnly) {
    float[] weights = scratch[0];
    float[] targets = scratch[1];
    float[] response = scratch[2];
    float[] residual = scratch[3];
    Rows.fill(0, weights);
    Rows.fill(0, targets);
    for (int f = 0; f < points.length; f++) {
      PointStatistics.ofGroups(centres, f, groups, residual);
      Rows.affine(residual, gain, offset[f], response);
      Rows.multiply(response, counted, response);
      Rows.mix(1, points[f], -1, residual, residual);
      Rows.addProduct(response, response, weights);
      Rows.addProduct(response, residual, targets);
    }
    int used = tiltOnly ? SmoothGain.LINEAR_TERMS : SmoothGain.TERMS;
    polynomial =
        Arrays.copyOf(
            Matrices.leastSquares(Arrays.copyOf(terms, used), weights, targets), SmoothGain.TERMS);
    Projection.combine(polynomial, terms, light);

    // The centres are the class values under the mean light.
    polynomial[0] -= (float) PointStatistics.mean(light);
    Projection.combine(polynomial, terms, light);
  }

  /** Fits each class as a line in L, and then the lines' slopes as a line in the class value. */
  private void fitResponse(int[] groups) {
    int size = centres.length;
    float[] lit = scratch[0];
    float[] product = scratch[1];
    Rows.multiply(light, counted, lit);
    Rows.multiply(lit, lit, product);
    double[] counts = PointStatistics.sums(counted, groups, size);
    double[] lights = PointStatistics.sums(lit, groups, size);
    double[] weights = PointStatistics.sums(product, groups, size);
    double total = Double.MIN_NORMAL;
    for (int k = 0; k < size; k++) {
      lights[k] /= Math.max(1, counts[k]);
      weights[k] -= counts[k] * lights[k] * lights[k];
      total += weights[k];
    }
    double[] meanSlope = new double[points.length];
    double[] meanCentre = new double[points.length];
    double[][] means = new double[points.length][];
    double covariance = 0;
    double variance = Double.MIN_NORMAL;
    for (int f = 0; f < points.length; f++) {
      Rows.multiply(points[f], counted, product);
      means[f] = PointStatistics.sums(product, groups, size);
      Rows.multiply(points[f], lit, product);
      double[] moments = PointStatistics.sums(product, groups, size);
      for (int k = 0; k < size; k++) {
        moments[k] -= means[f][k] * lights[k];
        means[f][k] = counts[k] > 0 ? means[f][k] / counts[k] : centres[k][f];
        meanSlope[f] += moments[k] / total;
        meanCentre[f] += weights[k] * centres[k][f] / total;
      }
      for (int k = 0; k < size; k++) {
        covariance += moments[k] * (centres[k][f] - meanCentre[f]);
        variance += weights[k] * Math.pow(centres[k][f] - meanCentre[f], 2);
      }
    }
    gain = (float) (covariance / variance);
    offset = new float[points.length];
    for (int f = 0; f < points.length; f++) {
      offset[f] = (float) (meanSlope[f] - gain * meanCentre[f]);
      for (int k = 0; k < size; k++)
        centres[k][f] = (float) (means[f][k] - lights[k] * (gain * centres[k][f] + offset[f]));
    }
  }
}
