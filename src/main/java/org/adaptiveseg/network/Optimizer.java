package org.adaptiveseg.network;

import org.adaptiveseg.kernels.Products;
import org.adaptiveseg.kernels.Rows;

/**
 * Updates one layer. The weights of a hidden layer take the momentum with its singular values made
 * about 1 (Muon: Jordan and others, 2024), which needs fewer steps than Adam and no batch
 * normalization. Biases and the last layer take Adam's step.
 */
final class Optimizer {
  private static final float MUON_RATE = 0.025f;
  private static final float ADAM_RATE = 0.01f;
  private static final float WEIGHT_DECAY = 0.05f;
  private static final float MOMENTUM = 0.9f;
  private static final float SQUARES_MOMENTUM = 0.99f;

  /** An odd polynomial that drives singular values toward 1, and how often it is applied. */
  private static final float[] NEWTON_SCHULZ = {3.4445f, -4.775f, 2.0315f};

  private static final int ITERATIONS = 5;

  private final Parameters parameters;
  private final boolean isHidden;
  private final Parameters means;
  private final Parameters squares;
  private int steps;

  Optimizer(Parameters parameters, boolean isHidden) {
    this.parameters = parameters;
    this.isHidden = isHidden;
    means = parameters.zeros();
    squares = parameters.zeros();
  }

  /** The rate is a share of the full one. The gradient is overwritten. */
  void step(Parameters gradient, float rate) {
    steps++;
    adam(parameters.biases, gradient.biases, means.biases, squares.biases, rate);
    float[][] weights = parameters.weights;
    if (!isHidden) {
      for (int o = 0; o < weights.length; o++)
        adam(weights[o], gradient.weights[o], means.weights[o], squares.weights[o], rate);
      return;
    }
    for (int o = 0; o < weights.length; o++) {
      Rows.mix(MOMENTUM, means.weights[o], 1, gradient.weights[o], means.weights[o]);
      Rows.add(MOMENTUM, means.weights[o], gradient.weights[o]);
    }
    float[][] update = orthogonalized(gradient.weights);
    for (int o = 0; o < weights.length; o++)
      Rows.mix(
          1 - rate * MUON_RATE * WEIGHT_DECAY,
          weights[o],
          -rate * MUON_RATE,
          update[o],
          weights[o]);
  }

  private void adam(float[] values, float[] gradient, float[] mean, float[] square, float rate) {
    double size =
        rate
            * ADAM_RATE
            * Math.sqrt(1 - StrictMath.pow(SQUARES_MOMENTUM, steps))
            / (1 - StrictMath.pow(MOMENTUM, steps));
    for (int i = 0; i < values.length; i++) {
      mean[i] += (1 - MOMENTUM) * (gradient[i] - mean[i]);
      square[i] += (1 - SQUARES_MOMENTUM) * (gradient[i] * gradient[i] - square[i]);
      values[i] -= (float) (size * mean[i] / (Math.sqrt(square[i]) + 1e-12));
    }
  }

  /** Iterates on the Gram matrix, which is much smaller than the wide matrix itself. */
  static float[][] orthogonalized(float[][] matrix) {
    float[][] gram = Products.times(matrix, Products.transposed(matrix));
    float trace = 1e-20f;
    for (int i = 0; i < gram.length; i++) trace += gram[i][i];
    float[][] whitening = new float[gram.length][gram.length];
    for (int i = 0; i < gram.length; i++) {
      Rows.affine(gram[i], 1 / trace, 0, gram[i]);
      whitening[i][i] = (float) (1 / Math.sqrt(trace));
    }
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      float[][] factor = Products.times(gram, gram);
      for (int i = 0; i < gram.length; i++) {
        Rows.mix(NEWTON_SCHULZ[2], factor[i], NEWTON_SCHULZ[1], gram[i], factor[i]);
        factor[i][i] += NEWTON_SCHULZ[0];
      }
      whitening = Products.times(factor, whitening);
      gram = Products.times(Products.times(factor, gram), factor);
    }
    return Products.times(whitening, matrix);
  }
}
