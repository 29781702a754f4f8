package org.adaptiveseg.core.grid;

import org.adaptiveseg.core.kernels.Rows;

/** A Gaussian blur that respects the voxel size. Nothing leaks in from beyond an edge or a mask. */
public final class Blur {
  /** A smaller sigma changes nothing. */
  public static final double LEAST_SIGMA = 0.3;

  private static final double REACH_IN_SIGMAS = 2.5;

  private Blur() {}

  /** A blurred copy of a field that has been multiplied by weights, over the blurred weights. */
  public static PackedField weighted(
      PackedField in, PackedField weights, double sigma, Workers workers) {
    PackedField out = gaussian(in, sigma, workers);
    try (PackedField total = gaussian(weights, sigma, workers)) {
      workers.eachRow(
          in.shape,
          () -> {
            float[] weight = new float[in.shape.nx];
            float[] row = new float[in.shape.nx];
            return (y, z) -> {
              total.read(0, y, z, weight);
              for (int layer = 0; layer < in.layers; layer++) {
                Rows.divide(out.read(layer, y, z, row), weight, row);
                out.write(layer, y, z, row);
              }
            };
          });
    }
    return out;
  }

  /** A blurred copy. */
  public static PackedField gaussian(PackedField in, double sigma, Workers workers) {
    Shape shape = in.shape;
    float[] alongZ = kernel(sigma / shape.hz, shape.nz);
    PackedField deep = alongZ.length == 1 ? in : pass(in, true, alongZ, new float[] {1}, workers);
    PackedField out =
        pass(
            deep,
            false,
            kernel(sigma / shape.hy, shape.ny),
            kernel(sigma / shape.hx, shape.nx),
            workers);
    if (deep != in) deep.close();
    return out;
  }

  /** A blurred copy of a small volume in scan order. */
  public static float[] gaussian(float[] values, Shape shape, double sigma, Workers workers) {
    try (PackedField in = new PackedField(shape, 1, workers)) {
      in.store(0, 0, values);
      try (PackedField out = gaussian(in, sigma, workers)) {
        return out.load(0, 0, new float[values.length]);
      }
    }
  }

  private static PackedField pass(
      PackedField in, boolean deep, float[] across, float[] along, Workers workers) {
    PackedField out = new PackedField(in.shape, in.layers, workers);
    Shape stacked = in.shape.resized(in.shape.nx, in.shape.ny, in.shape.nz * in.layers);
    workers.eachStrip(stacked, length -> new BlurPass(in, deep, across, along, length, out));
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
}
