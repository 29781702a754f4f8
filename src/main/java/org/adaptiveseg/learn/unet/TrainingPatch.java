package org.adaptiveseg.learn.unet;

import java.util.SplittableRandom;
import org.adaptiveseg.core.kernels.Rows;

/**
 * A square that is cut from a window at random: turned, mirrored, scaled, and with another
 * contrast. One thread uses it again and again.
 */
final class TrainingPatch {
  static final int SIDE = 96;

  /**
   * The share of patches that are turned by any angle and scaled. Interpolation blurs the noise, so
   * the others keep their pixels.
   */
  private static final double WARPED = 0.6;

  /** The widest change of scale, as a logarithm. */
  private static final double ZOOM = 0.25;

  private static final double CHANNEL_GAIN = 0.12;
  private static final double NOISE = 0.04;

  final Tensor image;
  final float[][] targets;
  final float[] weights = new float[SIDE * SIDE];

  /**
   * For each pixel, the place of its upper left neighbour in the window or -1 outside it, and how
   * far it lies beyond that.
   */
  private final int[] corners = new int[SIDE * SIDE];

  private final float[] right = new float[SIDE * SIDE];
  private final float[] down = new float[SIDE * SIDE];

  TrainingPatch(int channels, int outputs) {
    image = new Tensor(channels, SIDE, SIDE);
    targets = new float[outputs][SIDE * SIDE];
  }

  /** The jitter is the widest change of the contrast, as a logarithm. */
  void cut(TrainingWindow window, int centre, double jitter, SplittableRandom random) {
    place(window.image, centre, random);
    int width = window.image.width;
    double gain = StrictMath.exp(jitter * bell(random));
    double noise = random.nextInt(3) == 0 ? NOISE * random.nextDouble() : 0;
    for (int c = 0; c < image.values.length; c++) {
      float[] values = image.values[c];
      interpolate(window.image.values[c], width, values);
      Rows.affine(
          values,
          (float) (gain * (1 + CHANNEL_GAIN * bell(random))),
          (float) (jitter / 5 * bell(random)),
          values);
      for (int i = 0; i < values.length; i++)
        values[i] =
            corners[i] < 0 ? 0 : values[i] + (float) (noise == 0 ? 0 : noise * bell(random));
    }
    for (int k = 0; k < targets.length; k++) interpolate(window.targets[k], width, targets[k]);
    interpolate(window.weights, width, weights);
    // Drop pixels beside an unannotated one, as interpolation has mixed its zeros into their
    // targets.
    for (int i = 0; i < weights.length; i++)
      weights[i] = weights[i] > 0.99f ? 1f / weights.length : 0;
  }

  /** From -1 to 1, and most often near 0. */
  private static double bell(SplittableRandom random) {
    double first = random.nextDouble();
    return first - random.nextDouble();
  }

  private void place(Tensor window, int centre, SplittableRandom random) {
    boolean warped = random.nextDouble() < WARPED;
    double angle = warped ? random.nextDouble(2 * Math.PI) : random.nextInt(4) * Math.PI / 2;
    double zoom = warped ? StrictMath.exp(random.nextDouble(-ZOOM, ZOOM)) : 1;
    double cos = warped ? zoom * StrictMath.cos(angle) : Math.rint(StrictMath.cos(angle));
    double sin = warped ? zoom * StrictMath.sin(angle) : Math.rint(StrictMath.sin(angle));
    int mirror = random.nextBoolean() ? 1 : -1;
    int centreX = nearInside(centre % window.width, window.width, random);
    int centreY = nearInside(centre / window.width, window.height, random);
    for (int i = 0; i < corners.length; i++) {
      int u = mirror * (i % SIDE - SIDE / 2);
      int v = i / SIDE - SIDE / 2;
      double x = centreX + cos * u - sin * v;
      double y = centreY + sin * u + cos * v;
      boolean inside = x >= 0 && y >= 0 && x <= window.width - 1 && y <= window.height - 1;
      corners[i] = inside ? ((int) y) * window.width + (int) x : -1;
      right[i] = (float) (x - (int) x);
      down[i] = (float) (y - (int) y);
    }
  }

  /** A place near the given one, around which most of a patch lies in the window. */
  private static int nearInside(int place, int length, SplittableRandom random) {
    int inset = Math.min(SIDE * 2 / 5, length / 2);
    return Math.max(
        inset, Math.min(length - 1 - inset, place + random.nextInt(SIDE / 2) - SIDE / 4));
  }

  private void interpolate(float[] values, int width, float[] out) {
    for (int i = 0; i < out.length; i++) {
      int at = Math.max(0, corners[i]);
      int next = corners[i] >= 0 && right[i] > 0 ? 1 : 0;
      int below = corners[i] >= 0 && down[i] > 0 ? at + width : at;
      out[i] = blend(values[at], values[at + next], values[below], values[below + next], i);
    }
  }

  private void interpolate(byte[] values, int width, float[] out) {
    for (int i = 0; i < out.length; i++) {
      int at = corners[i];
      int next = right[i] > 0 ? 1 : 0;
      int below = down[i] > 0 ? at + width : at;
      out[i] =
          at < 0
              ? 0
              : blend(
                      values[at] & 0xff,
                      values[at + next] & 0xff,
                      values[below] & 0xff,
                      values[below + next] & 0xff,
                      i)
                  * (1f / 255);
    }
  }

  private float blend(float topLeft, float topRight, float bottomLeft, float bottomRight, int i) {
    float top = topLeft + right[i] * (topRight - topLeft);
    return top + down[i] * (bottomLeft + right[i] * (bottomRight - bottomLeft) - top);
  }
}
