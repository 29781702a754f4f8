package org.adaptiveseg.objects.spots;

import java.util.List;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.kernels.Rows;

/**
 * The texture of one plane that its spots do not explain. A Gaussian spot is fitted to each peak
 * and subtracted. Spots then leave only noise, however dense they are, while a mottled texture
 * leaves its pits.
 */
final class SpotTexture {
  private static final int ROUNDS = 2;

  /**
   * What lies beyond an edge still counts a little, since a faint peak may have little else around
   * it.
   */
  private static final float EDGE_WEIGHT = 0.08f;

  private final Shape plane;
  private final double sigma;
  private final float[] left;

  /** The wider of the two blurs. */
  private final float[] levels;

  /**
   * The narrower blur of a plane and its difference of Gaussians are both overwritten. The sigma is
   * the spots'.
   */
  SpotTexture(float[] blurred, float[] response, Shape plane, double sigma) {
    left = response;
    levels = blurred;
    Rows.mix(1, blurred, -1, response, levels);
    this.plane = plane;
    this.sigma = sigma;
  }

  /** A peak is its x and y, and its sigma. */
  void subtractSpots(List<double[]> peaks) {
    double[] heights = new double[peaks.size()];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < heights.length; i++) heights[i] += subtract(peaks.get(i), -heights[i]);
    }
  }

  /**
   * The mean depth of the pits within a window of this sigma around a pixel. Pixels below the floor
   * lie beyond an edge, whose trough is no texture.
   */
  double pits(int x, int y, double window, double floor) {
    int[] reach = {(int) (2 * window / plane.hx), (int) (2 * window / plane.hy)};
    float[] across = profile(0, reach[0], plane.hx, window * window);
    float[] down = profile(0, reach[1], plane.hy, window * window);
    double depth = 0;
    double weights = Double.MIN_NORMAL;
    float least = (float) floor;
    for (int j = Math.max(0, y - reach[1]); j <= Math.min(plane.ny - 1, y + reach[1]); j++) {
      float rowDepth = 0;
      float rowWeights = 0;
      for (int i = Math.max(0, x - reach[0]); i <= Math.min(plane.nx - 1, x + reach[0]); i++) {
        float weight = across[i - x + reach[0]];
        if (levels[j * plane.nx + i] < least) weight *= EDGE_WEIGHT;
        rowDepth += weight * Rows.positivePart(-left[j * plane.nx + i]);
        rowWeights += weight;
      }
      depth += down[j - y + reach[1]] * rowDepth;
      weights += down[j - y + reach[1]] * rowWeights;
    }
    return depth / weights;
  }

  /**
   * Subtracts the response of the spot that explains what is left at a peak, with a height of at
   * least the given one. Returns that height.
   */
  private double subtract(double[] peak, double least) {
    double narrow = peak[2] * peak[2] + Math.pow(SpotBlock.NARROW * sigma, 2);
    double wide = peak[2] * peak[2] + Math.pow(SpotBlock.WIDE * sigma, 2);
    int[] centre = {(int) Math.round(peak[0]), (int) Math.round(peak[1])};
    int[] reach = {(int) (3 * Math.sqrt(wide) / plane.hx), (int) (3 * Math.sqrt(wide) / plane.hy)};
    float[][] across = {
      profile(peak[0] - centre[0], reach[0], plane.hx, narrow),
      profile(peak[0] - centre[0], reach[0], plane.hx, wide)
    };
    float[][] down = {
      profile(peak[1] - centre[1], reach[1], plane.hy, narrow),
      profile(peak[1] - centre[1], reach[1], plane.hy, wide)
    };
    double unit = across[0][reach[0]] * down[0][reach[1]] - across[1][reach[0]] * down[1][reach[1]];
    double height = Math.max(least, left[centre[1] * plane.nx + centre[0]] / unit);
    for (int j = Math.max(-reach[1], -centre[1]);
        j <= Math.min(reach[1], plane.ny - 1 - centre[1]);
        j++) {
      float first = (float) height * down[0][j + reach[1]];
      float second = (float) height * down[1][j + reach[1]];
      int middle = (centre[1] + j) * plane.nx + centre[0];
      for (int i = Math.max(-reach[0], -centre[0]);
          i <= Math.min(reach[0], plane.nx - 1 - centre[0]);
          i++)
        left[middle + i] -= first * across[0][i + reach[0]] - second * across[1][i + reach[0]];
    }
    return height;
  }

  /**
   * A Gaussian of this variance and of constant area, at the pixels around a centre that is shifted
   * from the middle one.
   */
  private static float[] profile(double shift, int reach, double step, double variance) {
    float[] values = new float[2 * reach + 1];
    // From one pixel to the next it changes by a ratio, which itself changes by a constant factor.
    double rate = step * step / variance;
    double first = -reach - shift;
    double value = StrictMath.exp(-first * first * rate / 2) / Math.sqrt(variance);
    double ratio = StrictMath.exp(-(first + 0.5) * rate);
    double factor = StrictMath.exp(-rate);
    for (int i = 0; i < values.length; i++, value *= ratio, ratio *= factor)
      values[i] = (float) value;
    return values;
  }
}
