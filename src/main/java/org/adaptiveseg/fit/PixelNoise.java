package org.adaptiveseg.fit;

import java.util.Arrays;
import org.adaptiveseg.kernels.Quantiles;
import org.adaptiveseg.kernels.Rows;
import org.adaptiveseg.kernels.ScalarLoops;
import org.adaptiveseg.model.Noise;

/** Three measures of each feature's noise, which no edge in the image misleads. */
final class PixelNoise {
  /** So many points give the noise to about 1%. */
  static final int POINTS = 4096;

  /** The standard deviation of Gaussian noise over its mean size, and over its median size. */
  static final double PER_MEAN = Math.sqrt(Math.PI / 2);

  static final float PER_MEDIAN = 1.48f;

  /** A measure shows more than noise and a few specks if it is this many times the noise's own. */
  static final double ABOVE = 2;

  /** A clean image has no noise to measure by, so this share of its contrast stands in. */
  static final double LEAST = 0.02;

  /** Noise that grows by this from one scale to the next has half of its variance shared. */
  static final double SHARED = Math.sqrt(2);

  private PixelNoise() {}

  /** In standard deviations: the farthest of so many samples of Gaussian noise lies nearer. */
  static double extreme(double samples) {
    return Math.sqrt(2 * StrictMath.log(samples));
  }

  /** The standard deviation of one pixel's noise. */
  static double[] grain(PointFeatures features) {
    float[][] sizes = sizes(features.thinned(POINTS), 1);
    double[] grain = unshared(features);
    for (int f = 0; f < grain.length; f++) {
      float median = Quantiles.roughMedian(sizes[f]);
      if (median > 0) Rows.clamp(sizes[f], 0, Noise.OUTLIER * median, sizes[f]);
      grain[f] = Math.max(grain[f], PER_MEAN * PointStatistics.mean(sizes[f]));
    }
    return grain;
  }

  /**
   * The standard deviation of what a pixel shares with neither of two opposite neighbours. That is
   * right for noise of any law, also for a few photons.
   */
  static double[] unshared(PointFeatures features) {
    PointFeatures few = features.thinned(POINTS);
    float[][] own = few.values();
    double[] least = new double[own.length];
    float[][] before = few.newRows();
    float[][] after = few.newRows();
    for (int axis = 0; axis < 2; axis++) {
      few.beside(axis - 1, -axis, before);
      few.beside(1 - axis, axis, after);
      for (int f = 0; f < own.length; f++) {
        float[] products = after[f];
        Rows.add(-1, own[f], before[f]);
        Rows.add(-1, own[f], products);
        Rows.multiply(before[f], products, products);
        int count = products.length - ScalarLoops.zeroGaps(products);
        double size = Math.sqrt(Math.max(0, Rows.sum(products)) / Math.max(1, count));
        least[f] = axis == 0 ? size : Math.min(least[f], size);
      }
    }
    return least;
  }

  /**
   * Noise that neighbours share, as after resampling, looks larger over two pixels than over one.
   * This carries that growth on by one more doubling, and gives 0 for plain noise.
   */
  static double[] shared(PointFeatures features) {
    PointFeatures few = features.thinned(POINTS);
    float[][] near = sizes(few, 1);
    float[][] far = sizes(few, 2);
    double[] noise = new double[near.length];
    for (int f = 0; f < noise.length; f++) {
      double atTwo = Quantiles.quantile(far[f], 0.5);
      double growth = atTwo / (Quantiles.quantile(near[f], 0.5) + Float.MIN_NORMAL);
      noise[f] = growth < SHARED ? 0 : PER_MEDIAN * atTwo * Math.min(2, growth);
    }
    return noise;
  }

  /**
   * Sizes with the distribution of |noise|, from the mixed difference of a square's corners, which
   * is blind to slopes and to straight edges. A single row or column gives its first differences.
   */
  static float[][] sizes(PointFeatures features, int side) {
    int right = features.shape().nx > 1 ? side : 0;
    int down = features.shape().ny > 1 ? side : 0;
    boolean line = right == 0 || down == 0;
    float weight = line ? (float) Math.sqrt(0.5) : 0.5f;
    float[][] sums = features.newRows();
    float[][] other = features.newRows();
    float[][] steps = features.beside(right, Math.max(down, side - right), sums);
    for (int f = 0; f < steps.length; f++)
      Rows.mix(weight, features.values()[f], line ? -weight : weight, steps[f], steps[f]);
    for (int dx = 0; dx < 2 && !line; dx++) {
      features.beside(side * dx, side * (1 - dx), other);
      for (int f = 0; f < steps.length; f++) Rows.add(-weight, other[f], steps[f]);
    }
    float[][] sizes = new float[steps.length][];
    for (int f = 0; f < steps.length; f++) sizes[f] = withoutGaps(Rows.sizes(steps[f]));
    return sizes;
  }

  private static float[] withoutGaps(float[] values) {
    float[] kept = new float[values.length];
    int count = 0;
    for (float value : values) {
      if (Float.isFinite(value)) kept[count++] = value;
    }
    return Arrays.copyOf(kept, count);
  }
}
