package org.adaptiveseg.objects.spots;

import java.util.List;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/**
 * The texture of one plane that its spots do not explain. A Gaussian spot is fitted to each peak
 * and subtracted. Spots then leave only noise, however dense they are, while a mottled texture
 * leaves its pits.
 */
final class SpotTexture {
  private static final int ROUNDS = 2;

  private final Shape plane;
  private final double sigma;
  private final float[] left;

  /**
   * The response is a plane's difference of Gaussians, and is overwritten. The sigma is the spots'.
   */
  SpotTexture(float[] response, Shape plane, double sigma) {
    left = response;
    this.plane = plane;
    this.sigma = sigma;
  }

  /**
   * For each pixel, the mean depth of the pits within a window of this sigma. A peak is its x and
   * y, and its sigma.
   */
  float[] pits(List<double[]> peaks, double window, Workers workers) {
    double[] heights = new double[peaks.size()];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < heights.length; i++) heights[i] += subtract(peaks.get(i), -heights[i]);
    }
    Rows.affine(left, -1, 0, left);
    Rows.positivePart(left);
    return Blur.gaussian(left, plane, window, workers);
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
    for (int i = -reach; i <= reach; i++)
      values[i + reach] =
          (float)
              (StrictMath.exp(-Math.pow((i - shift) * step, 2) / 2 / variance)
                  / Math.sqrt(variance));
    return values;
  }
}
