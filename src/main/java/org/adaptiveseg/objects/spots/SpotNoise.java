package org.adaptiveseg.objects.spots;

import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Rows;

/** The noise of a block after a blur, around each place, since it grows with the brightness. */
final class SpotNoise {
  /**
   * In white noise: the deviation over the mean size of the second difference along x and y
   * (Immerkaer, CVIU 64, 1996).
   */
  private static final double NOISE_OVER_RESIDUAL = Math.sqrt(Math.PI / 2) / 6;

  /**
   * The skewness of white noise over that of its second differences, and what a blur leaves of it
   * over what it leaves of the deviation.
   */
  private static final double SKEWNESS_OVER_RESIDUAL = 6;

  private static final double SKEWNESS_OVER_GAIN = 4.0 / 3;

  /**
   * The deviation of rounding to whole numbers. In a smooth image neighbours round alike, so no
   * blur lessens it.
   */
  private static final float ROUNDING = 0.29f;

  final float[] deviations;

  /** Few photons make the noise lean toward the bright side. */
  private final double skewness;

  /** The blur and the window in which the noise is averaged are sigmas. */
  SpotNoise(
      float[] values, boolean areWhole, Shape shape, double blur, double window, Workers workers) {
    float[] residuals =
        secondDifferences(secondDifferences(values, 1, shape.nx), shape.nx, shape.ny);
    deviations = Blur.gaussian(Rows.abs(residuals.clone()), shape, window, workers);
    skewness =
        SKEWNESS_OVER_RESIDUAL
            * SKEWNESS_OVER_GAIN
            * Blur.noiseGain(shape, blur)
            * skewness(residuals, deviations);
    Rows.affine(
        deviations, (float) (NOISE_OVER_RESIDUAL * Blur.noiseGain(shape, blur)), 0, deviations);
    for (int i = 0; areWhole && i < deviations.length; i++)
      deviations[i] = Math.max(ROUNDING, deviations[i]);
  }

  /**
   * The deviations that this noise reaches as rarely as Gaussian noise reaches the given ones: the
   * first term of Cornish and Fisher's expansion.
   */
  double asRareAs(double gaussian) {
    return gaussian + skewness * gaussian * gaussian / 6;
  }

  /** Of values over their local sizes; 0 if it is negative. */
  private static double skewness(float[] values, float[] sizes) {
    double squares = Double.MIN_NORMAL;
    double cubes = 0;
    for (int i = 0; i < values.length; i++) {
      double value = sizes[i] > 0 ? values[i] / sizes[i] : 0;
      squares += value * value;
      cubes += value * value * value;
    }
    return Math.max(0, cubes / squares / Math.sqrt(squares / values.length));
  }

  /** Along an axis of this stride and length. The first and the last take their neighbours'. */
  private static float[] secondDifferences(float[] in, int stride, int length) {
    if (length < 3) return in.clone();
    float[] out = new float[in.length];
    for (int start = 0; start < in.length; start += length * stride) {
      int last = start + (length - 1) * stride;
      for (int i = start + stride; i < last; i++)
        out[i] = in[i - stride] - 2 * in[i] + in[i + stride];
      System.arraycopy(out, start + stride, out, start, stride);
      System.arraycopy(out, last - stride, out, last, stride);
    }
    return out;
  }
}
