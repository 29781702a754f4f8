package org.adaptiveseg.classes.fit.sample;

import java.util.Arrays;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.solver.Noise;

/** Three estimates of each feature's noise. Edges in the image do not disturb them. */
public final class PixelNoise {

  /** The standard deviation of Gaussian noise over its mean size, and over its median size. */
  public static final double PER_MEAN = Math.sqrt(Math.PI / 2);

  static final float PER_MEDIAN = 1.48f;

  /**
   * A measure shows real structure, and not just noise and a few specks, above this multiple of its
   * value for noise.
   */
  public static final double ABOVE = 2;

  /**
   * If the noise estimate grows by this factor from one scale to the next, half of its variance is
   * correlated.
   */
  public static final double SHARED = Math.sqrt(2);

  private PixelNoise() {}

  /** For each feature, the mean of {@link #absoluteSamples}. */
  public static float[] roughness(PointFeatures features) {
    float[][] samples = absoluteSamples(features.thinned(PointStatistics.MANY), 1);
    float[] means = new float[samples.length];
    for (int f = 0; f < means.length; f++) means[f] = (float) PointStatistics.mean(samples[f]);
    return means;
  }

  /** The standard deviation of one pixel's noise. */
  public static double[] sigma(PointFeatures features) {
    float[][] sizes = absoluteSamples(features.thinned(PointStatistics.MANY), 1);
    double[] grain = unshared(features);
    for (int f = 0; f < grain.length; f++) {
      float median = Quantiles.roughMedian(sizes[f]);
      if (median > 0) Rows.clamp(sizes[f], 0, Noise.OUTLIER * median, sizes[f]);
      grain[f] = Math.max(grain[f], PER_MEAN * PointStatistics.mean(sizes[f]));
    }
    return grain;
  }

  /**
   * The standard deviation of the part of a pixel that is uncorrelated with two opposite
   * neighbours. It holds for any distribution, including that of a few photons.
   */
  static double[] unshared(PointFeatures features) {
    PointFeatures few = features.thinned(PointStatistics.MANY);
    float[][] own = few.values();
    double[] least = new double[own.length];
    float[][] before = few.newRows();
    float[][] after = few.newRows();
    for (int axis = 0; axis < 2; axis++) {
      few.atOffset(axis - 1, -axis, before);
      few.atOffset(1 - axis, axis, after);
      for (int f = 0; f < own.length; f++) {
        float[] products = after[f];
        Rows.add(-1, own[f], before[f]);
        Rows.add(-1, own[f], products);
        Rows.multiply(before[f], products, products);
        int count = products.length - ScalarLoops.zeroNaNs(products);
        double size = Math.sqrt(Math.max(0, Rows.sum(products)) / Math.max(1, count));
        least[f] = axis == 0 ? size : Math.min(least[f], size);
      }
    }
    return least;
  }

  /**
   * The standard deviation of correlated noise, as after resampling; 0 for white noise.
   * Extrapolates the growth from a lag of one pixel to two by one more doubling, capped by the
   * estimate at four.
   */
  static double[] shared(PointFeatures features) {
    PointFeatures few = features.thinned(PointStatistics.MANY);
    float[][] near = absoluteSamples(few, 1);
    float[][] far = absoluteSamples(few, 2);
    float[][] farthest = absoluteSamples(few, 4);
    double[] noise = new double[near.length];
    for (int f = 0; f < noise.length; f++) {
      double atTwo = Quantiles.quantile(far[f], 0.5);
      double growth = atTwo / (Quantiles.quantile(near[f], 0.5) + Float.MIN_NORMAL);
      double atFour = Math.max(atTwo, Quantiles.quantile(farthest[f], 0.5));
      noise[f] = growth < SHARED ? 0 : PER_MEDIAN * Math.min(atFour, atTwo * Math.min(2, growth));
    }
    return noise;
  }

  /**
   * Samples with the distribution of |noise|: the mixed difference of the corners of a square,
   * which is 0 on slopes and on straight edges. An image of one row or column uses first
   * differences.
   */
  static float[][] absoluteSamples(PointFeatures features, int side) {
    int right = features.shape().nx > 1 ? side : 0;
    int down = features.shape().ny > 1 ? side : 0;
    boolean line = right == 0 || down == 0;
    float weight = line ? (float) Math.sqrt(0.5) : 0.5f;
    float[][] sums = features.newRows();
    float[][] other = features.newRows();
    float[][] steps = features.atOffset(right, Math.max(down, side - right), sums);
    for (int f = 0; f < steps.length; f++)
      Rows.mix(weight, features.values()[f], line ? -weight : weight, steps[f], steps[f]);
    for (int dx = 0; dx < 2 && !line; dx++) {
      features.atOffset(side * dx, side * (1 - dx), other);
      for (int f = 0; f < steps.length; f++) Rows.add(-weight, other[f], steps[f]);
    }
    float[][] sizes = new float[steps.length][];
    for (int f = 0; f < steps.length; f++) sizes[f] = withoutNaNs(Rows.abs(steps[f]));
    return sizes;
  }

  private static float[] withoutNaNs(float[] values) {
    float[] kept = new float[values.length];
    int count = 0;
    for (float value : values) {
      if (Float.isFinite(value)) kept[count++] = value;
    }
    return Arrays.copyOf(kept, count);
  }
}
