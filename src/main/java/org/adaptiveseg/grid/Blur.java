package org.adaptiveseg.grid;

import java.util.Arrays;
import java.util.function.IntFunction;

/** A Gaussian blur that respects the voxel size. Nothing leaks in from beyond an edge or a mask. */
public final class Blur {
  private static final double REACH_IN_SIGMAS = 2.5;
  private static final double LEAST_SIGMA = 0.3;

  private Blur() {}

  /**
   * Blurs each volume.
   *
   * @param valid 1 where the volume counts and 0 where it is 0 and does not; null if all counts
   * @return the volumes themselves if sigma is too small to change them
   */
  public static Volume[] gaussian(Volume[] volumes, Volume valid, double sigma, Workers workers) {
    if (sigma < LEAST_SIGMA) return volumes;
    Volume weight = valid == null ? null : gaussian(valid, sigma, workers);
    Volume[] blurred = new Volume[volumes.length];
    for (int c = 0; c < volumes.length; c++) {
      Volume out = gaussian(volumes[c], sigma, workers);
      if (weight != null) {
        workers.eachRow(
            out.shape, () -> (y, z) -> Rows.divide(out.row(y, z), weight.row(y, z), out.row(y, z)));
      }
      blurred[c] = out;
    }
    return blurred;
  }

  /** A blurred copy. */
  public static Volume gaussian(Volume in, double sigma, Workers workers) {
    Shape shape = in.shape;
    float[] alongX = kernel(sigma / shape.hx, shape.nx);
    float[] alongY = kernel(sigma / shape.hy, shape.ny);
    float[] alongZ = kernel(sigma / shape.hz, shape.nz);
    Volume deep = alongZ.length == 1 ? in : Volume.zeros(shape, workers);
    if (alongZ.length > 1) {
      workers.eachRow(
          shape, () -> (y, z) -> across(alongZ, z, shape.nz, i -> in.row(y, i), deep.row(y, z)));
    }
    float[] coverage = new float[shape.nx];
    float[] ones = new float[shape.nx];
    Arrays.fill(ones, 1);
    along(alongX, ones, new float[shape.nx], coverage);
    Volume out = Volume.zeros(shape, workers);
    workers.eachRow(
        shape,
        () -> {
          float[] tall = new float[shape.nx];
          float[] shifted = new float[shape.nx];
          return (y, z) -> {
            across(alongY, y, shape.ny, i -> deep.row(i, z), tall);
            along(alongX, tall, shifted, out.row(y, z));
            Rows.divide(out.row(y, z), coverage, out.row(y, z));
          };
        });
    return out;
  }

  /** The factor by which the blur lowers white noise. */
  public static double noiseGain(Shape shape, double sigma) {
    return Math.sqrt(
        energy(kernel(sigma / shape.hx, shape.nx))
            * energy(kernel(sigma / shape.hy, shape.ny))
            * energy(kernel(sigma / shape.hz, shape.nz)));
  }

  private static double energy(float[] half) {
    double sum = -half[0];
    double squares = -half[0] * half[0];
    for (float tap : half) {
      sum += 2 * tap;
      squares += 2 * tap * tap;
    }
    return squares / (sum * sum);
  }

  /** The centre tap and those on one side. */
  private static float[] kernel(double sigma, int length) {
    int radius =
        sigma < LEAST_SIGMA ? 0 : (int) Math.min(length - 1, Math.round(REACH_IN_SIGMAS * sigma));
    float[] taps = new float[radius + 1];
    taps[0] = 1;
    for (int i = 1; i <= radius; i++)
      taps[i] = (float) StrictMath.exp(-0.5 * i * i / (sigma * sigma));
    return taps;
  }

  private static void across(
      float[] taps, int at, int length, IntFunction<float[]> rows, float[] out) {
    int first = Math.max(0, at - taps.length + 1);
    int last = Math.min(length - 1, at + taps.length - 1);
    float total = 0;
    for (int i = first; i <= last; i++) total += taps[Math.abs(i - at)];
    Rows.affine(rows.apply(first), taps[at - first] / total, 0, out);
    for (int i = first + 1; i <= last; i++)
      Rows.add(taps[Math.abs(i - at)] / total, rows.apply(i), out);
  }

  private static void along(float[] taps, float[] in, float[] shifted, float[] out) {
    int n = in.length;
    Rows.copy(in, out);
    for (int i = 1; i < taps.length; i++) {
      System.arraycopy(in, i, shifted, 0, n - i);
      Arrays.fill(shifted, n - i, n, 0);
      Rows.add(taps[i], shifted, out);
      System.arraycopy(in, 0, shifted, i, n - i);
      Arrays.fill(shifted, 0, i, 0);
      Rows.add(taps[i], shifted, out);
    }
  }
}
