package org.adaptiveseg.learn.unet;

/** The channels of a rectangle, each as one array in scan order. */
public final class Tensor {
  public final int width;
  public final int height;
  public final float[][] values;

  /** The derivative of the loss by each value; null where it is not needed. */
  final float[][] gradient;

  public Tensor(int channels, int width, int height) {
    this(channels, width, height, false);
  }

  Tensor(int channels, int width, int height, boolean withGradient) {
    this.width = width;
    this.height = height;
    values = new float[channels][width * height];
    gradient = withGradient ? new float[channels][width * height] : null;
  }

  int size() {
    return width * height;
  }
}
