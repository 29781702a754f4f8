package org.adaptiveseg.classes.fit.score;

import org.adaptiveseg.solver.features.light.SmoothGain;

/** How fast the contrast of a stack changes with depth: as exp(rate z), for z from -1 to 1. */
public final class Fade {
  private static final int LAYERS = 32;

  /** The rates that are tried. The steepest is a factor of 400 from end to end. */
  private static final int RATES = 30;

  private static final double RATE_STEP = 0.1;

  /** In nats per pair. An uneven specimen under even light saves less. */
  private static final double LEAST_SAVING = 0.05;

  private Fade() {}

  /**
   * The rate that describes the steps within pairs of points most briefly; 0 if there is no fade.
   */
  public static float rate(float[] values, float[] depths) {
    double[] sizes = new double[LAYERS];
    double meanDepth = 0;
    int pairs = values.length / 2;
    for (int i = 0; i < pairs; i++) {
      int layer = (int) ((depths[2 * i] + 1) / 2 * LAYERS);
      sizes[layer] += Math.abs(values[2 * i + 1] - values[2 * i]);
      meanDepth += SmoothGain.coordinate(layer, LAYERS) / (double) pairs;
    }
    double best = 0;
    double shortest = length(sizes, meanDepth, 0) - LEAST_SAVING;
    for (int i = -RATES; i <= RATES; i++) {
      double length = length(sizes, meanDepth, i * RATE_STEP);
      if (length >= shortest) continue;
      shortest = length;
      best = i * RATE_STEP;
    }
    return (float) best;
  }

  /**
   * The description length, less a constant, of Laplace-distributed steps whose size fades at this
   * rate.
   */
  private static double length(double[] sizes, double meanDepth, double rate) {
    double sum = Double.MIN_NORMAL;
    for (int layer = 0; layer < LAYERS; layer++)
      sum += sizes[layer] * StrictMath.exp(-rate * SmoothGain.coordinate(layer, LAYERS));
    return StrictMath.log(sum) + rate * meanDepth;
  }

  /** Divides what each value has above a floor by the light at its depth. */
  public static void remove(float rate, float[] depths, float floor, float[] values) {
    for (int i = 0; rate != 0 && i < values.length; i++)
      values[i] = floor + (values[i] - floor) * (float) StrictMath.exp(-rate * depths[i]);
  }
}
