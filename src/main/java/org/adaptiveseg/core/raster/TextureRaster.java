package org.adaptiveseg.core.raster;

/**
 * The logarithm of the local variance within each plane, summed over the channels. A window that
 * touches a cell already has a high variance, so the result is eroded to put the outline back. It
 * is dilated first, which closes the smooth gaps within a cell.
 */
final class TextureRaster implements Raster {
  /** A Gaussian window with a sigma of about 1.2 pixels. */
  private static final double[] WINDOW = {1, 6, 15, 20, 15, 6, 1};

  private static final int DILATION = 2;
  private static final int EROSION = 4;
  static final int REACH = WINDOW.length / 2 + DILATION + EROSION;

  /** A flat area counts as varying by this share of its value, as 0 has no logarithm. */
  private static final double FLAT = 1.0 / 4096;

  /** The variance of rounding to whole numbers. A flat block of a JPEG is no smoother than that. */
  private static final double ROUNDING = 1.0 / 12;

  private static final double LEAST_VARIANCE = 1e-30;

  private final Raster image;
  private final int[] channels;

  TextureRaster(Raster image, int[] channels) {
    this.image = image;
    this.channels = channels;
  }

  @Override
  public Layout layout() {
    return image.layout().withChannels(1);
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    Box box =
        new Box(patch.x, patch.y, patch.z, patch.width, patch.height, 1)
            .grown(REACH, REACH, 0)
            .within(image.layout().box());
    Patch around = new Patch(box.x, box.y, patch.z, patch.frame, box.nx, box.ny);
    double[] variance = new double[around.size()];
    for (int chosen : channels) addVariance(chosen, around, variance);
    double[] closed = extreme(extreme(variance, box.nx, DILATION, 1), box.nx, EROSION, -1);
    for (int y = 0; y < patch.height; y++) {
      int from = (patch.y - box.y + y) * box.nx + patch.x - box.x;
      for (int x = 0; x < patch.width; x++)
        out[y * patch.width + x] =
            Double.isNaN(variance[from + x])
                ? Double.NaN
                : Math.log(closed[from + x] + LEAST_VARIANCE);
    }
  }

  /** A missing pixel has no variance, and is left out of its neighbours'. */
  private void addVariance(int channel, Patch patch, double[] variance) {
    double[] values = new double[patch.size()];
    double[] present = new double[values.length];
    double[] squares = new double[values.length];
    image.read(channel, patch, values);
    for (int i = 0; i < values.length; i++) {
      if (Scene.isMissing(values[i])) values[i] = 0;
      else present[i] = 1;
      squares[i] = values[i] * values[i];
    }
    double[] weights = windowSums(present, patch.width);
    double[] sums = windowSums(values, patch.width);
    double[] sumsOfSquares = windowSums(squares, patch.width);
    for (int i = 0; i < values.length; i++) {
      double mean = sums[i] / weights[i];
      double own =
          Math.max(0, sumsOfSquares[i] / weights[i] - mean * mean) + FLAT * FLAT * mean * mean;
      if (values[i] == Math.rint(values[i])) own = Math.max(own, ROUNDING);
      variance[i] += present[i] > 0 ? own : Double.NaN;
    }
  }

  private static double[] windowSums(double[] values, int width) {
    return sumsAlong(sumsAlong(values, 1, width), width, values.length);
  }

  /** Neighbours lie one stride apart, within the same run of that length: a row, or the plane. */
  private static double[] sumsAlong(double[] values, int stride, int length) {
    double[] sums = new double[values.length];
    for (int start = 0; start < values.length; start += length) {
      for (int k = 0; k < WINDOW.length; k++) {
        int shift = (k - WINDOW.length / 2) * stride;
        for (int i = start + Math.max(0, -shift); i < start + length - Math.max(0, shift); i++)
          sums[i] += WINDOW[k] * values[i + shift];
      }
    }
    return sums;
  }

  /** The maximum in a square for a sign of 1, and the minimum for -1. It passes over NaN. */
  private static double[] extreme(double[] values, int width, int radius, int sign) {
    return extremeAlong(
        extremeAlong(values, 1, width, radius, sign), width, values.length, radius, sign);
  }

  private static double[] extremeAlong(
      double[] values, int stride, int length, int radius, int sign) {
    double[] out = values.clone();
    for (int start = 0; start < values.length; start += length) {
      for (int shift = -radius * stride; shift <= radius * stride; shift += stride) {
        for (int i = start + Math.max(0, -shift); i < start + length - Math.max(0, shift); i++) {
          if (sign * values[i + shift] > sign * out[i]) out[i] = values[i + shift];
        }
      }
    }
    return out;
  }
}
