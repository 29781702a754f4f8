package org.adaptiveseg.learn.unet;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Products;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.learn.Adam;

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
  private static final float EPSILON = 1e-12f;

  /** An odd polynomial that drives singular values toward 1, and how often it is applied. */
  private static final float[] NEWTON_SCHULZ = {3.4445f, -4.775f, 2.0315f};

  private static final int ITERATIONS = 5;

  private final Parameters parameters;
  private final boolean isHidden;
  private final Parameters means;
  private final Adam ofBiases;
  private final Adam[] ofWeights;

  Optimizer(Parameters parameters, boolean isHidden) {
    this.parameters = parameters;
    this.isHidden = isHidden;
    means = parameters.zeros();
    ofBiases = new Adam(parameters.biases, EPSILON);
    ofWeights =
        Arrays.stream(parameters.weights)
            .limit(isHidden ? 0 : Long.MAX_VALUE)
            .map(row -> new Adam(row, EPSILON))
            .toArray(Adam[]::new);
  }

  /** The rate is a share of the full one. The gradient is overwritten. */
  void step(Parameters gradient, float rate) {
    ofBiases.step(gradient.biases, rate * ADAM_RATE);
    float[][] weights = parameters.weights;
    if (!isHidden) {
      for (int o = 0; o < weights.length; o++)
        ofWeights[o].step(gradient.weights[o], rate * ADAM_RATE);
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
