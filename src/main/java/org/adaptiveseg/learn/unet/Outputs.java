package org.adaptiveseg.learn.unet;

import java.util.Arrays;
import org.adaptiveseg.core.kernels.Rows;

/**
 * What a network's outputs mean: a probability for each class, and for objects then the depth,
 * which is a pixel's distance from its object's outline over the greatest in that object.
 */
public final class Outputs {
  /**
   * The weight of the depth's absolute error, beside its cross-entropy. It sharpens the valleys
   * between objects.
   */
  static final float ABSOLUTE_ERROR_WEIGHT = 2;

  public final int classes;
  public final boolean hasDepth;

  public Outputs(int classes, boolean hasDepth) {
    this.classes = classes;
    this.hasDepth = hasDepth;
  }

  public int count() {
    return hasDepth ? classes + 1 : classes;
  }

  /** Turns logits into values from 0 to 1. */
  public void activate(float[][] logits) {
    float[] scratch = new float[logits[0].length];
    softmax(Arrays.copyOf(logits, classes), scratch);
    if (hasDepth) softmax(new float[][] {logits[classes], new float[scratch.length]}, scratch);
  }

  private static void softmax(float[][] logits, float[] scratch) {
    for (float[] row : logits) Rows.affine(row, -1, 0, row);
    Rows.subtractMin(logits, scratch);
    for (float[] row : logits) Rows.expMinus(1, scratch, row);
    Rows.normalize(logits, scratch);
  }

  /**
   * Activates the logits, and sets their gradient: that of the cross-entropies and of the depth's
   * absolute error, times each pixel's weight.
   */
  void setGradient(Tensor logits, float[][] targets, float[] weights) {
    activate(logits.values);
    for (int k = 0; k < count(); k++) {
      float[] gradient = logits.gradient[k];
      float[] value = logits.values[k];
      Rows.mix(1, value, -1, targets[k], gradient);
      for (int i = 0; k == classes && i < gradient.length; i++)
        gradient[i] += ABSOLUTE_ERROR_WEIGHT * Math.signum(gradient[i]) * value[i] * (1 - value[i]);
      Rows.multiply(gradient, weights, gradient);
    }
  }
}
