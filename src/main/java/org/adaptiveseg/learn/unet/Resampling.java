package org.adaptiveseg.learn.unet;

/** Halving and doubling of a tensor's width and height. Each is the other's adjoint. */
final class Resampling {
  private Resampling() {}

  /** Adds the sum of each 2 x 2 pixels, times a factor, to the small channels. */
  static void addHalved(float[][] large, float factor, float[][] small, int smallWidth) {
    for (int c = 0; c < small.length; c++) {
      float[] from = large[c];
      float[] to = small[c];
      for (int row = 0; row < to.length; row += smallWidth) {
        for (int x = 0; x < smallWidth; x++) {
          int top = 4 * row + 2 * x;
          int bottom = top + 2 * smallWidth;
          to[row + x] += factor * (from[top] + from[top + 1] + from[bottom] + from[bottom + 1]);
        }
      }
    }
  }

  /** Adds each small pixel, times a factor, to its 2 x 2 pixels of the large channels. */
  static void addDoubled(float[][] small, int smallWidth, float factor, float[][] large) {
    for (int c = 0; c < small.length; c++) {
      float[] from = small[c];
      float[] to = large[c];
      for (int row = 0; row < from.length; row += smallWidth) {
        for (int x = 0; x < smallWidth; x++) {
          int top = 4 * row + 2 * x;
          int bottom = top + 2 * smallWidth;
          float value = factor * from[row + x];
          to[top] += value;
          to[top + 1] += value;
          to[bottom] += value;
          to[bottom + 1] += value;
        }
      }
    }
  }
}
