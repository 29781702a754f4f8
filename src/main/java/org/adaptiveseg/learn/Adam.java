package org.adaptiveseg.learn;

/** Adam's step (Kingma and Ba, ICLR 2015) for one row of weights. */
public final class Adam {
  private static final float MOMENTUM = 0.9f;
  private static final float SQUARES_MOMENTUM = 0.99f;

  private final float[] weights;
  private final float[] means;
  private final float[] squares;
  private final float epsilon;
  private int steps;

  /** Gradients that are much smaller than epsilon hardly move their weights. */
  public Adam(float[] weights, float epsilon) {
    this.weights = weights;
    this.epsilon = epsilon;
    means = new float[weights.length];
    squares = new float[weights.length];
  }

  public void step(float[] gradients, double rate) {
    steps++;
    float size =
        (float)
            (rate
                * Math.sqrt(1 - StrictMath.pow(SQUARES_MOMENTUM, steps))
                / (1 - StrictMath.pow(MOMENTUM, steps)));
    // A vanishing gradient would reach the denormal numbers, on which processors are very slow.
    float least = epsilon / 100;
    for (int i = 0; i < weights.length; i++) {
      float gradient = Math.abs(gradients[i]) < least ? least : gradients[i];
      means[i] = MOMENTUM * means[i] + (1 - MOMENTUM) * gradient;
      squares[i] = SQUARES_MOMENTUM * squares[i] + (1 - SQUARES_MOMENTUM) * gradient * gradient;
      weights[i] -= size * means[i] / ((float) Math.sqrt(squares[i]) + epsilon);
    }
  }
}
