package org.adaptiveseg.lab.shapes;

import java.util.Arrays;
import org.adaptiveseg.learn.network.NetworkInput;
import org.adaptiveseg.learn.unet.Tensor;

/** Turns a picture into a network's input, as if it were a part of a larger image. */
final class Exposure {
  private Exposure() {}

  /** Of every seventh value, but the least of all for a share of 0. */
  static float[] quantiles(Picture image, double... shares) {
    float[] sample = new float[(image.values.length + 6) / 7];
    for (int i = 0; i < sample.length; i++) sample[i] = image.values[7 * i];
    Arrays.sort(sample);
    for (float value : image.values) sample[0] = Math.min(sample[0], value);
    float[] quantiles = new float[shares.length];
    for (int k = 0; k < shares.length; k++)
      quantiles[k] = sample[(int) (shares[k] * (sample.length - 1))];
    return quantiles;
  }

  /**
   * The rest of an image moves its centre and its range: a bright clump elsewhere leaves a part
   * faint, and an image that is mostly empty leaves it clipped.
   */
  static Tensor input(Specimen specimen, Dice dice) {
    Picture image = specimen.image;
    float[] spread = quantiles(image, 0.02, dice.chance(0.6) ? 0.5 : dice.uniform(0.1, 0.9), 0.995);
    float range = Math.max(1e-6f, spread[2] - spread[0]);
    range *=
        dice.chance(0.2) ? dice.logUniform(1, 12) : dice.chance(0.1) ? dice.logUniform(0.25, 1) : 1;
    float centre = spread[1] + range * dice.sometimes(0.25, -0.3, 0.3);
    Tensor input = new Tensor(1, image.width, image.height);
    for (int i = 0; i < image.values.length; i++)
      input.values[0][i] =
          Double.isNaN(specimen.numbers[i])
              ? 0
              : NetworkInput.scaled(image.values[i], centre, range);
    return input;
  }
}
