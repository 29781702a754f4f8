package org.adaptiveseg.objects.spots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Memory;
import org.adaptiveseg.core.grid.Blur;
import org.adaptiveseg.core.grid.Shape;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scene;

/**
 * The spots in one block of one channel. A spot is a peak of a difference of Gaussians that stands
 * out from a ring around it in every direction, so neither an edge nor a fibre is one. The noise is
 * measured around each place, since it grows with the brightness. Correlated noise and texture make
 * pits as readily as peaks, so a spot must also stand out more than the pits do.
 */
final class SpotBlock {
  /** In sigmas: the ring's radius, and the window in which noise is averaged. */
  private static final double RING = 3;

  private static final double NOISE_WINDOW = 4;
  private static final int RING_SAMPLES = 16;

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

  /** In deviations of white noise, one pit in ten is deeper than this. */
  private static final double DEEP_PIT = 1.6;

  /** Pits are looked for among about so many voxels. */
  private static final int PIT_SAMPLE = 1 << 16;

  /**
   * A pixel whose neighbours share less than this of its height is a hot pixel, as no lens is that
   * sharp.
   */
  private static final double LEAST_SPREAD = 0.12;

  /**
   * A spot stands out in every direction by this share of its height over the background. A bright
   * fibre's own noise does not.
   */
  private static final double LEAST_ROUNDNESS = 0.15;

  /** The blur averages fewer voxels at the image's border, which leaves this much more noise. */
  private static final double BORDER_NOISE = 1.3;

  /** One spot, with its place in the image. */
  static final class Spot {
    final int[] voxel = new int[3];
    final double[] centre = new double[3];
    double brightness;
    double background;
  }

  private final Box core;
  private final Box box;
  private final Shape shape;
  private final double sigma;
  private final int[] strides;

  /** The values less this one, so that floats lose no digits. */
  private double offset = Double.NaN;

  private final float[] values;
  private final float[] blurred;
  private final float[] difference;

  /** The deviation of the blurred values' noise. */
  private final float[] noise;

  /** Of that noise. Few photons make it lean toward the bright side. */
  private final double skewness;

  SpotBlock(Scene scene, int channel, int frame, Box core, double sigma, Workers workers) {
    this.core = core;
    this.sigma = sigma;
    double reach = 2 * NOISE_WINDOW * sigma;
    box =
        core.grown(
                (int) Math.ceil(reach / scene.shape.hx),
                (int) Math.ceil(reach / scene.shape.hy),
                scene.deep ? (int) Math.ceil(reach / scene.shape.hz) : 0)
            .within(scene.layout.box());
    shape = scene.shapeOf(box);
    strides = new int[] {1, box.nx, box.nx * box.ny};
    Memory.require(36.0 * (double) box.voxels(), "spots of this size");
    values = read(scene.image, channel, frame);
    blurred = Blur.gaussian(values, shape, sigma, workers);
    difference = Blur.gaussian(values, shape, 2 * sigma, workers);
    Rows.mix(1, blurred, -1, difference, difference);
    float[] residuals = secondDifferences(secondDifferences(values, 1), box.nx);
    noise = Blur.gaussian(Rows.abs(residuals.clone()), shape, NOISE_WINDOW * sigma, workers);
    skewness =
        SKEWNESS_OVER_RESIDUAL
            * SKEWNESS_OVER_GAIN
            * Blur.noiseGain(shape, sigma)
            * skewness(residuals, noise);
    Rows.affine(noise, (float) (NOISE_OVER_RESIDUAL * Blur.noiseGain(shape, sigma)), 0, noise);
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

  private float[] read(Raster image, int channel, int frame) {
    float[] all = new float[(int) box.voxels()];
    double[] plane = new double[strides[2]];
    for (int z = 0; z < box.nz; z++) {
      image.read(channel, new Patch(box.x, box.y, box.z + z, frame, box.nx, box.ny), plane);
      for (int i = 0; i < plane.length; i++) {
        if (Scene.isMissing(plane[i])) continue;
        if (Double.isNaN(offset)) offset = plane[i];
        all[z * plane.length + i] = (float) (plane[i] - offset);
      }
    }
    return all;
  }

  /**
   * Along x for a stride of 1, and along y for the width. The first and the last take their
   * neighbours'.
   */
  private float[] secondDifferences(float[] in, int stride) {
    int length = stride == 1 ? box.nx : box.ny;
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

  /** How many times deeper the pits are than in white noise, and at least 1. */
  private double texture() {
    DoubleStream.Builder depths = DoubleStream.builder();
    for (int row = 0; row < shape.rows(); row += values.length / PIT_SAMPLE | 1) {
      for (int x = 0; x < box.nx; x++) {
        int at = row * box.nx + x;
        if (noise[at] > 0 && difference[at] < 0 && isPeak(x, row % box.ny, row / box.ny, -1))
          depths.add(
              height(-blurred[at], ring(new int[] {x, row % box.ny, row / box.ny}, -1))
                  / noise[at]);
      }
    }
    double[] all = depths.build().toArray();
    return all.length == 0 ? 1 : Math.max(1, Quantiles.select(all, all.length * 9 / 10) / DEEP_PIT);
  }

  /** The threshold is in deviations of the noise. */
  List<Spot> spots(double deviations) {
    // The first term of Cornish and Fisher's expansion.
    double threshold = (deviations + skewness * deviations * deviations / 6) * texture();
    List<Spot> spots = new ArrayList<>();
    for (int z = core.z - box.z; z < core.z - box.z + core.nz; z++) {
      for (int y = core.y - box.y; y < core.y - box.y + core.ny; y++) {
        for (int x = core.x - box.x; x < core.x - box.x + core.nx; x++) {
          int at = z * strides[2] + y * strides[1] + x;
          if (difference[at] <= threshold / 4 * noise[at] || !isPeak(x, y, z, 1)) continue;
          Spot spot = spotAt(new int[] {x, y, z}, threshold);
          if (spot != null) spots.add(spot);
        }
      }
    }
    return spots;
  }

  private int clamped(double x, double y, double z) {
    return (int)
        (Math.max(0, Math.min(box.nz - 1, Math.round(z))) * strides[2]
            + Math.max(0, Math.min(box.ny - 1, Math.round(y))) * strides[1]
            + Math.max(0, Math.min(box.nx - 1, Math.round(x))));
  }

  /**
   * A lens draws a spot out along z, so a peak must be the highest for longer there. Of equals, the
   * first counts. A sign of -1 asks for a pit.
   */
  private boolean isPeak(int x, int y, int z, int sign) {
    int at = clamped(x, y, z);
    int wide = (int) Math.max(1, sigma / Math.max(shape.hx, shape.hy));
    int deep = box.nz == 1 ? 0 : (int) Math.max(1, Math.round(RING * sigma / shape.hz));
    for (int k = -deep; k <= deep; k++) {
      for (int j = -wide; j <= wide; j++) {
        for (int i = -wide; i <= wide; i++) {
          int other = clamped(x + i, y + j, z + k);
          if (sign * difference[other] > sign * difference[at]
              || (difference[other] == difference[at] && other < at)) return false;
        }
      }
    }
    return true;
  }

  /** The blurred values around a place, times a sign. */
  private double[] ring(int[] place, int sign) {
    double[] ring = new double[RING_SAMPLES];
    for (int i = 0; i < ring.length; i++) {
      double angle = 2 * Math.PI * i / ring.length;
      ring[i] =
          sign
              * blurred[
                  clamped(
                      place[0] + RING * sigma / shape.hx * StrictMath.cos(angle),
                      place[1] + RING * sigma / shape.hy * StrictMath.sin(angle),
                      place[2])];
    }
    return ring;
  }

  /**
   * Above three quarters of the ring, and above the middle of any two opposite places on it. Sorts
   * the ring.
   */
  private static double height(double peak, double[] ring) {
    double opposite =
        IntStream.range(0, ring.length / 2)
            .mapToDouble(i -> (ring[i] + ring[i + ring.length / 2]) / 2)
            .max()
            .getAsDouble();
    Arrays.sort(ring);
    return peak - Math.max(opposite, ring[ring.length * 3 / 4]);
  }

  /** Null if the peak does not stand out. */
  private Spot spotAt(int[] place, double threshold) {
    int at = clamped(place[0], place[1], place[2]);
    double[] ring = ring(place, 1);
    double height = height(blurred[at], ring);
    int[] sizes = {box.nx, box.ny, box.nz};
    double least = threshold * noise[at];
    for (int axis = 0; axis < 3; axis++) {
      if (sizes[axis] > 1
          && (Math.min(place[axis], sizes[axis] - 1 - place[axis]) + 0.5) * shape.step(axis)
              < sigma) least *= BORDER_NOISE;
    }
    double background = ring[ring.length / 2];
    if (height <= Math.max(least, LEAST_ROUNDNESS * (blurred[at] - background))) return null;
    int brightest =
        IntStream.range(0, 9)
            .mapToObj(i -> clamped(place[0] + i % 3 - 1, place[1] + i / 3 - 1, place[2]))
            .max(Comparator.comparingDouble(i -> values[i]))
            .get();
    if (spread(brightest, background) < LEAST_SPREAD) return null;
    Spot spot = new Spot();
    int[] corner = {box.x, box.y, box.z};
    for (int axis = 0; axis < 3; axis++) {
      spot.voxel[axis] = corner[axis] + place[axis];
      spot.centre[axis] =
          spot.voxel[axis]
              + (place[axis] > 0 && place[axis] < sizes[axis] - 1 ? vertex(at, strides[axis]) : 0);
    }
    spot.brightness = offset + values[brightest];
    spot.background = offset + background;
    return spot;
  }

  /** The mean height of a pixel's four neighbours, over its own. */
  private double spread(int at, double background) {
    int x = at % box.nx;
    int y = at % strides[2] / box.nx;
    int z = at / strides[2];
    double around =
        values[clamped(x - 1, y, z)]
            + values[clamped(x + 1, y, z)]
            + values[clamped(x, y - 1, z)]
            + values[clamped(x, y + 1, z)];
    return (around / 4 - background) / (values[at] - background);
  }

  /** Where the parabola through a peak and its two neighbours is highest. */
  private double vertex(int at, int stride) {
    double before = difference[at - stride];
    double after = difference[at + stride];
    return (after - before) / (2 * (2.0 * difference[at] - before - after));
  }
}
