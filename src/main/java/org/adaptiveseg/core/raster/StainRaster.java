package org.adaptiveseg.core.raster;

import java.util.Locale;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Refusal;

/**
 * The amount of one stain in a bright-field RGB image, by the colour deconvolution of Ruifrok and
 * Johnston (2001). For segmenting, the level of white is not needed, since it only adds a constant.
 */
final class StainRaster implements Raster {
  /** The paper's optical densities in red, green and blue. */
  private static final double[] HAEMATOXYLIN = {0.65, 0.70, 0.29};

  private static final double[] EOSIN = {0.07, 0.99, 0.11};
  private static final double[] DAB = {0.27, 0.57, 0.78};

  /** A colour counts as at least this share of the pixel's brightest, as 0 has no logarithm. */
  private static final double DARKEST = 1.0 / 64;

  /**
   * A positive nucleus holds about twice the density of a negative one, and should count about as
   * much.
   */
  private static final double DAB_WEIGHT = 0.5;

  private final Raster image;
  private final int[] channels;

  /** The stain's row of the inverse of the three vectors' matrix. */
  private final double[] unmixing;

  StainRaster(Raster image, int[] channels, Signal stain) {
    if (channels.length != 3)
      throw new Refusal(
          "signal="
              + stain.name().toLowerCase(Locale.ROOT).replace('_', '-')
              + " needs red, green and blue, but the image gives "
              + channels.length
              + " channel(s). Use a colour image, choose three 'channels', or leave 'signal' out.");
    this.image = image;
    this.channels = channels;
    unmixing =
        stain == Signal.HAEMATOXYLIN || stain == Signal.HAEMATOXYLIN_DAB
            ? unmixing(HAEMATOXYLIN, EOSIN, DAB)
            : stain == Signal.EOSIN
                ? unmixing(EOSIN, DAB, HAEMATOXYLIN)
                : unmixing(DAB, HAEMATOXYLIN, EOSIN);
    double[] brown = unmixing(DAB, HAEMATOXYLIN, EOSIN);
    for (int c = 0; stain == Signal.HAEMATOXYLIN_DAB && c < 3; c++)
      unmixing[c] += DAB_WEIGHT * brown[c];
  }

  /** The stain's optical density, to the base 10, where these values are white. */
  Raster asDensity(double[] white) {
    double clear =
        IntStream.range(0, 3)
            .mapToDouble(c -> unmixing[c] * Math.log(Math.max(white[c], Float.MIN_NORMAL)))
            .sum();
    return new Raster() {
      @Override
      public Layout layout() {
        return StainRaster.this.layout();
      }

      @Override
      public void read(int channel, Patch patch, double[] out) {
        StainRaster.this.read(channel, patch, out);
        for (int i = 0; i < patch.size(); i++) out[i] = (out[i] + clear) / Math.log(10);
      }
    };
  }

  /** The weights that give 1 for the first stain and 0 for the two others. */
  private static double[] unmixing(double[] own, double[] second, double[] third) {
    double[] normal = new double[3];
    double ofOwn = 0;
    for (int c = 0; c < 3; c++) {
      normal[c] =
          second[(c + 1) % 3] * third[(c + 2) % 3] - second[(c + 2) % 3] * third[(c + 1) % 3];
      ofOwn += normal[c] * own[c];
    }
    for (int c = 0; c < 3; c++) normal[c] /= ofOwn;
    return normal;
  }

  @Override
  public Layout layout() {
    return image.layout().withChannels(1);
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    double[][] colours = new double[3][patch.size()];
    for (int c = 0; c < 3; c++) image.read(channels[c], patch, colours[c]);
    for (int i = 0; i < patch.size(); i++) {
      double brightest = Math.max(colours[0][i], Math.max(colours[1][i], colours[2][i]));
      double floor = brightest <= 0 ? 1 : DARKEST * brightest;
      double amount = 0;
      for (int c = 0; c < 3; c++) amount -= unmixing[c] * Math.log(Math.max(colours[c][i], floor));
      out[i] =
          Scene.isMissing(brightest)
                  || Scene.isMissing(
                      Math.min(colours[0][i], Math.min(colours[1][i], colours[2][i])))
              ? Double.NaN
              : amount;
    }
  }
}
