package org.adaptiveseg.classes.fit.score;

import java.util.Arrays;
import org.adaptiveseg.classes.fit.cluster.Matrices;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.classes.fit.measure.Edges;
import org.adaptiveseg.classes.fit.sample.PixelNoise;
import org.adaptiveseg.classes.fit.sample.PointFeatures;
import org.adaptiveseg.classes.fit.sample.SamplePoints;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.features.Projection;
import org.adaptiveseg.solver.features.light.SmoothGain;

/**
 * Tests whether a sample is only one class: smooth light and noise. This is asked before any
 * candidate, because a split of correlated noise can shorten the description too.
 */
public final class OneClassTest {
  /**
   * The relative difference allowed between two estimates of the same noise, whose distribution is
   * unknown.
   */
  private static final double ERROR = 0.05;

  /** In pixels. A regular mosaic repeats itself at one distance, but not at both. */
  private static final int[] FAR = {SamplePoints.PAIR_DISTANCE, 13};

  /**
   * Correlated noise is an average, and so nearly symmetric. Thin walls between cells are more
   * skewed than this.
   */
  private static final double MOST_SKEW = 0.35;

  private final boolean holds;
  private final boolean faint;

  /** The places have a row per axis. The blur is one that brings faint classes out. */
  public OneClassTest(PointFeatures features, float[][] places, double blur) {
    PointFeatures few = features.thinned(PointStatistics.MANY);
    double[] sigma = PixelNoise.sigma(few);
    double gain = Blur.noiseGain(features.shape(), blur);
    double[] far = farNoise(few.blurred(blur));
    // A subsample shows the classes of most images. Use all points only if it does not.
    if (excess(far, sigma) < PixelNoise.ABOVE * gain) far = farNoise(features.blurred(blur));
    double excess = excess(far, sigma) / gain;
    faint = excess < PixelNoise.ABOVE;
    double voxels = (double) features.blocks.size() * features.shape().voxels();
    double[] near = secondDifferenceNoise(few, Edges.REACH);
    holds =
        excess(far, near) < PixelNoise.SHARED
            && isNoise(
                few,
                PointStatistics.thinned(places, PointStatistics.MANY),
                sigma,
                near,
                excess < allowed(voxels * gain * gain));
  }

  private static double excess(double[] measured, double[] expected) {
    double most = 0;
    for (int f = 0; f < measured.length; f++)
      most = Math.max(most, measured[f] / (expected[f] + Double.MIN_NORMAL));
    return most;
  }

  public boolean holds() {
    return holds;
  }

  /** Whether so little stands above the noise that the points may have missed most of it. */
  public boolean isFaint() {
    return faint || holds;
  }

  private static boolean isNoise(
      PointFeatures few, float[][] places, double[] sigma, double[] near, boolean white) {
    float[][] terms = SmoothGain.terms(places);
    float[] weights = new float[places[0].length];
    Rows.fill(1, weights);
    float[] left = new float[weights.length];
    for (int f = 0; f < sigma.length; f++) {
      float[] values = few.values()[f];
      Projection.combine(Matrices.leastSquares(terms, weights, values), terms, left);
      Rows.add(-1, values, left);
      double scatter = Math.sqrt(PointStatistics.variance(left));
      // Second differences within patches miss steps between planes and regions wider than a patch.
      // The scatter shows them.
      if (scatter > (white ? PixelNoise.SHARED : allowed(weights.length)) * near[f]) return false;
      // Noise would raise both estimates. What raises only the second differences is a rare object.
      if (!white && near[f] > PixelNoise.SHARED * scatter) return false;
      if (white || scatter == 0) continue;
      if (Math.abs(thirdMoment(left)) > MOST_SKEW * Math.pow(scatter, 3)) return false;
      double size = PixelNoise.PER_MEAN * PointStatistics.mean(Rows.abs(left));
      if (near[f] < PixelNoise.SHARED * sigma[f] || Math.abs(size / scatter - 1) > ERROR)
        return false;
    }
    return true;
  }

  private static double thirdMoment(float[] values) {
    float[] squares = new float[values.length];
    Rows.multiply(values, values, squares);
    return Rows.dot(squares, values, squares) / values.length;
  }

  private static double[] farNoise(PointFeatures features) {
    double[] first = secondDifferenceNoise(features, FAR[0]);
    double[] second = secondDifferenceNoise(features, FAR[1]);
    Arrays.setAll(first, f -> Math.max(first[f], second[f]));
    return first;
  }

  /** The noise that second differences over a distance show. They are blind to smooth light. */
  private static double[] secondDifferenceNoise(PointFeatures features, int lag) {
    float[][] own = features.values();
    double[] squares = new double[own.length];
    long count = 0;
    float[][] before = features.newRows();
    float[][] after = features.newRows();
    for (int axis = 0; axis < 2; axis++) {
      features.atOffset(lag * (axis - 1), -lag * axis, before);
      features.atOffset(lag * (1 - axis), lag * axis, after);
      for (int f = 0; f < own.length; f++) {
        float[] bend = after[f];
        Rows.mix(1, before[f], -2, own[f], 1, bend, bend);
        int there = bend.length - ScalarLoops.zeroNaNs(bend);
        if (f == 0) count += there;
        // Subtract the mean, as vignetting adds the same curvature everywhere.
        squares[f] -= Math.pow(Rows.sum(bend), 2) / Math.max(1, there);
        Rows.multiply(bend, bend, bend);
        squares[f] += Rows.sum(bend);
      }
    }
    // NaN makes the test fail, so an image with too few samples is not taken for empty.
    double divisor = count < Quantiles.ENOUGH ? Double.NaN : 6.0 * count;
    for (int f = 0; f < squares.length; f++)
      squares[f] = Math.sqrt(Math.max(0, squares[f]) / divisor);
    return squares;
  }

  /**
   * The largest ratio that chance gives between two noise estimates: 1, plus {@link #ERROR}, plus
   * three standard errors for {@code samples} independent samples.
   */
  private static double allowed(double samples) {
    return 1 + ERROR + 3 / Math.sqrt(2 * samples);
  }
}
