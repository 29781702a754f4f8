package org.adaptiveseg.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.grid.Blur;
import org.adaptiveseg.grid.Shape;
import org.adaptiveseg.model.Block;

/** How the signal of some features compares with their noise, and the blur that this calls for. */
final class Contrast {
  private static final double MOST_BLUR = 3;

  /** The ratio of signal to noise that a blur aims at, per class. */
  private static final double TO_FIT = 2.1;

  private static final double TO_START = 1.1;

  /** A clean image shows almost no noise, and must not be divided by it. */
  private static final double LEAST_NOISE = 0.02;

  /** A channel that is clear weighs no more for being clearer: then its own spread is its unit. */
  private static final double LEAST_UNIT = Double.parseDouble(System.getProperty("lu", "0.15"));

  final float[][] values;
  final double[] noise;
  private final double signalToNoise;
  private final Shape shape;

  Contrast(Sample sample, List<Block> blocks) {
    shape = sample.shape();
    values = sample.points().values(blocks);
    float[][] steps = sample.points().noiseSamples(blocks);
    noise = new double[values.length];
    double ratios = 0;
    int varying = 0;
    for (int f = 0; f < values.length; f++) {
      double variance = Statistics.variance(values[f]);
      noise[f] =
          Math.max(
              Math.sqrt(Math.PI / 2) * Statistics.mean(steps[f]),
              LEAST_NOISE * Math.sqrt(variance));
      if (variance > 0 && !repeats(f)) {
        ratios += variance / (noise[f] * noise[f]);
        varying++;
      } else {
        noise[f] = 0;
      }
    }
    signalToNoise =
        varying == 0 ? Double.POSITIVE_INFINITY : Math.sqrt(Math.max(ratios / varying - 1, 1e-3));
  }

  /** Grey that was saved as RGB must not count three times. */
  private boolean repeats(int feature) {
    for (int f = 0; f < feature; f++) {
      if (Arrays.equals(values[f], values[feature])) return true;
    }
    return false;
  }

  boolean isFlat() {
    return Double.isInfinite(signalToNoise);
  }

  /** Divides each feature by its noise. Those that are constant or repeated go, unless kept. */
  float[][] weighting(boolean keepAll) {
    List<float[]> rows = new ArrayList<>();
    for (int f = 0; f < noise.length; f++) {
      if (noise[f] == 0 && !keepAll && !isFlat()) continue;
      float[] row = new float[noise.length];
      row[f] =
          noise[f] > 0
              ? (float)
                  (1 / Math.max(noise[f], LEAST_UNIT * Math.sqrt(Statistics.variance(values[f]))))
              : 1;
      rows.add(row);
    }
    return rows.toArray(new float[0][]);
  }

  /** The blur after which k-means can tell so many classes apart. */
  double blurToFit(int classes) {
    return blurFor(TO_FIT * classes);
  }

  /** Less, for the first labels: blur paints rims of a middle class between two others. */
  double blurToStart(int classes) {
    return blurFor(TO_START * classes);
  }

  private double blurFor(double wanted) {
    if (signalToNoise >= wanted) return 0;
    double sigma = 0.3;
    while (sigma < MOST_BLUR && Blur.noiseGain(shape, sigma) * wanted > signalToNoise)
      sigma += 0.05;
    return sigma;
  }
}
