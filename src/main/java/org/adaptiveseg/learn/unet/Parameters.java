package org.adaptiveseg.learn.unet;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Products;
import org.adaptiveseg.core.kernels.Rows;

/**
 * The weights and biases of one convolution, or one number for each of them, such as a gradient.
 */
public final class Parameters {
  /**
   * A row per output channel. A row runs over the window's pixels, and within each over the input
   * channels; zeros pad it to {@link Products#padded}.
   */
  public final float[][] weights;

  public final float[] biases;

  Parameters(int outputs, int taps) {
    weights = new float[outputs][Products.padded(taps)];
    biases = new float[outputs];
  }

  /** As many numbers, all 0. */
  Parameters zeros() {
    return new Parameters(weights.length, weights[0].length);
  }

  void clear() {
    for (float[] row : weights) Arrays.fill(row, 0);
    Arrays.fill(biases, 0);
  }

  void add(Parameters other) {
    for (int o = 0; o < weights.length; o++) Rows.add(1, other.weights[o], weights[o]);
    Rows.add(1, other.biases, biases);
  }
}
