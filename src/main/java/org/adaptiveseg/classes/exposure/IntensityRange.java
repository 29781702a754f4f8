package org.adaptiveseg.classes.exposure;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Hashes;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;

/**
 * Where each channel's values lie in one frame. A classifier's features are computed in these
 * units.
 */
public final class IntensityRange {
  private static final int STRETCHES = 192;
  private static final int STRETCH = 256;

  /** The range leaves out these shares of the values, below and above. */
  public static final double DARKEST = 0.02;

  public static final double BRIGHTEST = 0.005;

  /** A row each for the medians, the ranges and the noise, with a column per channel. */
  private final double[][] rows;

  public IntensityRange(double[] medians, double[] ranges, double[] noise) {
    rows = new double[][] {medians, ranges, noise};
  }

  public double[] medians() {
    return rows[0];
  }

  public double[] ranges() {
    return rows[1];
  }

  public double[] noise() {
    return rows[2];
  }

  public static IntensityRange of(Scene scene, int frame) {
    double[] halves = new double[scene.layout.channels];
    Arrays.fill(halves, 0.5);
    return of(scene, frame, halves);
  }

  /**
   * Like {@link #of(Scene, int)}, but with each channel's quantile at {@code shares} in place of
   * its median.
   */
  public static IntensityRange of(Scene scene, int frame, double[] shares) {
    Layout size = scene.layout;
    int width = Math.min(STRETCH, size.nx);
    double[][] means = new double[size.channels][STRETCHES * width];
    double[] steps = new double[size.channels];
    Scene.Pixels pixels = scene.pixels(width);
    int count = 0;
    for (int i = 0; i < STRETCHES; i++) {
      long row = (long) ((i + 0.5) / STRETCHES * size.ny * size.nz);
      int y = size.nz > 1 ? (int) (i * Math.sqrt(2) % 1 * size.ny) : (int) row;
      pixels.read(
          new Patch(
              (int) (i * Hashes.GOLDEN % 1 * (size.nx - width + 1)),
              y,
              (int) (row / size.ny),
              frame,
              width,
              1));
      for (int x = 0; x + 2 < width; x++) {
        if (pixels.excluded[x] || pixels.excluded[x + 1] || pixels.excluded[x + 2]) continue;
        for (int c = 0; c < size.channels; c++) {
          double[] values = pixels.values[c];
          means[c][count] = (values[x] + values[x + 1] + values[x + 2]) / 3;
          steps[c] += Math.abs(values[x] - 2 * values[x + 1] + values[x + 2]);
        }
        count++;
      }
    }
    double[][] rows = new double[3][size.channels];
    for (int c = 0; c < size.channels; c++) {
      double[] values = Arrays.copyOf(means[c], Math.max(1, count));
      int last = values.length - 1;
      double range =
          Quantiles.select(values, last - (int) (BRIGHTEST * last))
              - Quantiles.select(values, (int) (DARKEST * last));
      rows[0][c] = Quantiles.select(values, (int) (last * shares[c]));
      rows[2][c] = steps[c] / values.length;
      rows[1][c] = range > 0 ? range : rows[2][c] > 0 ? rows[2][c] : 1;
    }
    return new IntensityRange(rows[0], rows[1], rows[2]);
  }

  /** The range of the same things under another exposure. */
  public IntensityRange under(Exposure exposure) {
    double[][] moved = new double[3][medians().length];
    Arrays.setAll(moved[0], c -> exposure.apply(c, medians()[c]));
    Arrays.setAll(moved[1], c -> exposure.gains[c] * ranges()[c]);
    Arrays.setAll(moved[2], c -> exposure.gains[c] * noise()[c]);
    return new IntensityRange(moved[0], moved[1], moved[2]);
  }

  /** The exposure that turns another range into this one. */
  public Exposure relativeTo(IntensityRange other) {
    Exposure exposure = Exposure.unchanged(medians().length);
    Arrays.setAll(exposure.gains, c -> ranges()[c] / other.ranges()[c]);
    Arrays.setAll(exposure.offsets, c -> medians()[c] - exposure.gains[c] * other.medians()[c]);
    return exposure;
  }

  /**
   * A copy in which each range is at least {@code least}, and at least {@code perNoise} times the
   * noise. So an empty field is not stretched.
   */
  public IntensityRange atLeast(IntToDoubleFunction least, IntToDoubleFunction perNoise) {
    double[] ranges = ranges().clone();
    Arrays.setAll(
        ranges,
        c ->
            Math.max(
                ranges[c],
                Math.max(least.applyAsDouble(c), perNoise.applyAsDouble(c) * noise()[c])));
    return new IntensityRange(medians(), ranges, noise());
  }

  /** A channel's range over its noise; 0 if it has no noise. */
  public double perNoise(int channel) {
    return noise()[channel] > 0 ? ranges()[channel] / noise()[channel] : 0;
  }

  /** Of some images, the one whose range is the smallest multiple of its noise. */
  public static IntensityRange noisiest(List<IntensityRange> all) {
    return Collections.max(
        all,
        Comparator.comparingDouble(
            one ->
                IntStream.range(0, one.noise().length)
                    .mapToDouble(c -> one.noise()[c] / one.ranges()[c])
                    .sum()));
  }
}
