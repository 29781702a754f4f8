package org.adaptiveseg.lab;

import ij.ImagePlus;
import java.util.Random;

/** What a microscope does to a scene. */
public final class Optics {
  private Optics() {}

  /** A Gaussian blur within each plane. */
  public static Image blurred(Image image, double sigma) {
    ImagePlus planes = image.toImagePlus("sharp", 32);
    for (int i = 1; i <= planes.getStackSize(); i++)
      new ij.plugin.filter.GaussianBlur()
          .blurGaussian(planes.getStack().getProcessor(i), sigma, sigma, 1e-3);
    Image out =
        Image.of(
            image.layout,
            (x, y, c, z, t) -> planes.getStack().getVoxel(x, y, image.layout.plane(c, z, t)));
    out.scale = image.scale;
    return out;
  }

  /** Blur, Gaussian noise and whole numbers. */
  public static Image camera(Image image, double noise, long seed) {
    return blurred(image, 0.8).withNoise(noise, seed).map(Math::rint);
  }

  /** Photon counts whose means are the image's values. */
  public static Image photons(Image image, long seed) {
    Random random = new Random(seed);
    return image.map(
        mean -> {
          int count = 0;
          for (double left = mean + Math.log(random.nextDouble());
              left > 0;
              left += Math.log(random.nextDouble())) count++;
          return count;
        });
  }
}
