package org.adaptiveseg.classes.fit.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.classes.fit.cluster.Clusters;
import org.adaptiveseg.classes.fit.cluster.PointStatistics;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.solver.Noise;

/** How the signal of some features compares with their noise, and the blur that this calls for. */
public final class SignalToNoise {
  /** In pixels: a wider blur would erase the smallest objects that are worth finding. */
  public static final double MOST_BLUR = 3;

  /**
   * The signal-to-noise ratio per class that the initial labels are blurred to. More blur would
   * create rims of a middle class.
   */
  private static final double TO_START = 0.8;

  /**
   * A channel with little noise must not outweigh all others, so its weight is limited to this
   * multiple of the median.
   */
  private static final double MOST_ADVANTAGE = 2;

  private final float[][] values;

  private final double[] noise;
  private final double[] spread;
  private final double signalToNoise;

  /** Each feature's noise as the ratios count it, squared; 0 if the feature does not count. */
  private final double[] ofNoise;

  private final double[] variances;
  private final boolean allowsForSpecks;
  private final Shape shape;
  private double bulkToNoise = Double.NaN;

  /** Allows for few photons, and for noise that neighbours share. */
  public static SignalToNoise of(PointFeatures patches) {
    return new SignalToNoise(
        patches, PixelNoise.unshared(patches), PixelNoise.shared(patches), true);
  }

  /** Takes the noise to be Gaussian and independent, as the paper's method does. */
  public static SignalToNoise gaussian(PointFeatures patches) {
    double[] none = new double[patches.values().length];
    return new SignalToNoise(patches, none, none, false);
  }

  private SignalToNoise(
      PointFeatures patches, double[] unshared, double[] shared, boolean allowsForSpecks) {
    this.allowsForSpecks = allowsForSpecks;
    shape = patches.shape();
    values = patches.values();
    float[][] steps = PixelNoise.absoluteSamples(patches.thinned(PointStatistics.MANY), 1);
    noise = new double[values.length];
    spread = new double[values.length];
    variances = new double[values.length];
    ofNoise = new double[values.length];
    for (int f = 0; f < values.length; f++) {
      variances[f] = PointStatistics.variance(values[f]);
      double measured = Math.max(unshared[f], PixelNoise.PER_MEAN * PointStatistics.mean(steps[f]));
      spread[f] = Math.sqrt(variances[f]);
      if (variances[f] == 0 || repeats(f)) continue;
      noise[f] = Math.max(measured, Noise.LEAST * spread[f]);
      ofNoise[f] = Math.pow(Math.max(measured, shared[f]), 2) + 1e-12 * variances[f];
    }
    signalToNoise = overNoise(variances);
  }

  /** The signal-to-noise ratio, given each feature's variance. */
  private double overNoise(double[] own) {
    double ratios = 0;
    int varying = 0;
    for (int f = 0; f < own.length; f++) {
      if (ofNoise[f] == 0) continue;
      ratios += own[f] / ofNoise[f];
      varying++;
    }
    return varying == 0
        ? Double.POSITIVE_INFINITY
        : Math.sqrt(Math.max(ratios / varying - 1, 1e-3));
  }

  /** The ratio without bright specks, which would hide how noisy the other classes are. */
  private double bulkToNoise() {
    if (!Double.isNaN(bulkToNoise)) return bulkToNoise;
    double[] own = variances.clone();
    for (int f = 0; f < own.length; f++) {
      double ofBulk = varianceOfBulk(values[f]);
      // If the rest is only noise, the specks are the signal and must stay.
      if (ofBulk > PixelNoise.ABOVE * ofNoise[f]) own[f] = ofBulk;
    }
    bulkToNoise = overNoise(own);
    return bulkToNoise;
  }

  /**
   * The variance after clamping outliers to one bulk width beyond the bulk, which is the 1st to the
   * 99th percentile.
   */
  private static double varianceOfBulk(float[] values) {
    float low = Quantiles.quantile(values, Quantiles.ENOUGH, Clusters.SPECK_SHARE);
    float high = Quantiles.quantile(values, Quantiles.ENOUGH, 1 - Clusters.SPECK_SHARE);
    float[] bulk = new float[values.length];
    Rows.clamp(values, 2 * low - high, 2 * high - low, bulk);
    return PointStatistics.variance(bulk);
  }

  /** Grey that was saved as RGB must not count three times. */
  private boolean repeats(int feature) {
    for (int f = 0; f < feature; f++) {
      if (Arrays.equals(values[f], values[feature])) return true;
    }
    return false;
  }

  /** The noise of the noisiest feature. */
  public double noise() {
    return Quantiles.max(noise);
  }

  public boolean isFlat() {
    return Double.isInfinite(signalToNoise);
  }

  /** Divides each feature by its noise. Those that are constant or repeated go, unless kept. */
  public float[][] weighting(boolean keepAll) {
    double cap = MOST_ADVANTAGE * usualRatio();
    List<float[]> rows = new ArrayList<>();
    for (int f = 0; f < noise.length; f++) {
      if (noise[f] == 0 && !keepAll && !isFlat()) continue;
      float[] row = new float[noise.length];
      row[f] = noise[f] > 0 ? (float) (1 / Math.max(noise[f], spread[f] / cap)) : 1;
      rows.add(row);
    }
    return rows.toArray(new float[0][]);
  }

  /**
   * The median ratio of spread to noise. Features that are only noise are left out, as they would
   * lower the cap on the others.
   */
  private double usualRatio() {
    double[] ratios = new double[noise.length];
    int count = 0;
    for (int f = 0; f < noise.length; f++) {
      if (noise[f] > 0 && spread[f] > PixelNoise.ABOVE * noise[f])
        ratios[count++] = spread[f] / noise[f];
    }
    return count == 0
        ? PixelNoise.ABOVE
        : Quantiles.select(Arrays.copyOf(ratios, count), (count - 1) / 2);
  }

  /** The sigma of the blur that lifts this number of classes above the noise. */
  public double blurToFit(int classes) {
    return blurFor(PixelNoise.ABOVE, classes);
  }

  /** The blur for the initial labels. */
  public double blurToStart(int classes) {
    return blurFor(classes == 2 ? PixelNoise.ABOVE : TO_START, classes);
  }

  private double blurFor(double perClass, int classes) {
    double present = allowsForSpecks ? bulkToNoise() : signalToNoise;
    double wanted = perClass * classes;
    if (present >= wanted) return 0;
    double sigma = 0.3;
    while (sigma < MOST_BLUR && Blur.noiseGain(shape, sigma) * wanted > present) sigma += 0.05;
    return sigma;
  }
}
