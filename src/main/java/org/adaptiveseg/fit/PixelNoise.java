package org.adaptiveseg.fit;

import org.adaptiveseg.grid.Ranks;
import org.adaptiveseg.grid.Rows;
import org.adaptiveseg.grid.Scans;
import org.adaptiveseg.grid.Scratch;
import org.adaptiveseg.grid.Walks;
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
      float median = Ranks.roughMedian(sizes[f]);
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
    try (Scratch before = few.scratch();
        Scratch after = few.scratch()) {
      for (int axis = 0; axis < 2; axis++) {
        few.beside(axis - 1, -axis, before.rows);
        few.beside(1 - axis, axis, after.rows);
        for (int f = 0; f < own.length; f++) {
          float[] products = after.rows[f];
          Rows.add(-1, own[f], before.rows[f]);
          Rows.add(-1, own[f], products);
          Rows.multiply(before.rows[f], products, products);
          int count = products.length - Walks.zeroGaps(products);
          double size = Math.sqrt(Math.max(0, Rows.sum(products)) / Math.max(1, count));
          least[f] = axis == 0 ? size : Math.min(least[f], size);
        }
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
      double atTwo = Ranks.quantile(far[f], 0.5);
      double growth = atTwo / (Ranks.quantile(near[f], 0.5) + Float.MIN_NORMAL);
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
    try (Scratch sums = features.scratch();
        Scratch other = features.scratch()) {
      float[][] steps = features.beside(right, Math.max(down, side - right), sums.rows);
      for (int f = 0; f < steps.length; f++)
        Rows.mix(weight, features.values()[f], line ? -weight : weight, steps[f], steps[f]);
      for (int dx = 0; dx < 2 && !line; dx++) {
        features.beside(side * dx, side * (1 - dx), other.rows);
        for (int f = 0; f < steps.length; f++) Rows.add(-weight, other.rows[f], steps[f]);
      }
      float[][] sizes = new float[steps.length][];
      for (int f = 0; f < steps.length; f++)
        sizes[f] = withoutGaps(Rows.sizes(steps[f]), features.sample);
      return sizes;
    }
  }

  /** A copy without the NaNs, which lasts as long as the sample. Spoils the sizes. */
  private static float[] withoutGaps(float[] sizes, PatchSample sample) {
    int kept = 0;
    for (int from = 0, gap; from < sizes.length; from = gap + 1) {
      // Only a NaN lies outside this range.
      gap = Scans.nextExtreme(sizes, from, sizes.length, -1, Float.POSITIVE_INFINITY);
      System.arraycopy(sizes, from, sizes, kept, gap - from);
      kept += gap - from;
    }
    float[] copy = sample.rows(1, kept)[0];
    Rows.copy(sizes, copy);
    return copy;
  }
}
