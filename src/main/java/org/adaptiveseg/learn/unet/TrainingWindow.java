package org.adaptiveseg.learn.unet;

import java.util.stream.IntStream;

/**
 * A rectangle of one plane to train on, at the network's scale. Targets and weights are bytes,
 * where 255 stands for 1.
 */
public final class TrainingWindow {
  public final Tensor image;

  /** One array for each of the {@link Outputs}. */
  public final byte[][] targets;

  /** 0 where nothing is known. */
  public final byte[] weights;

  public TrainingWindow(Tensor image, byte[][] targets, byte[] weights) {
    this.image = image;
    this.targets = targets;
    this.weights = weights;
  }

  public static byte toByte(double share) {
    return (byte) Math.round(255 * share);
  }

  public boolean isEmpty() {
    return IntStream.range(0, weights.length).allMatch(i -> weights[i] == 0);
  }

  /** The class with the largest share of a pixel, from 0. */
  int classAt(int pixel, int classes) {
    int best = 0;
    for (int k = 1; k < classes; k++) {
      if ((targets[k][pixel] & 0xff) > (targets[best][pixel] & 0xff)) best = k;
    }
    return best;
  }
}
