package org.adaptiveseg.objects.spots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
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
 * out from a ring around it in every direction, so neither an edge nor a fibre is one. It must
 * stand out from the noise, and from the {@link SpotTexture texture}, around that place.
 */
final class SpotBlock {
  /**
   * In sigmas of a spot: the two blurs, the ring's radius, and the windows of the noise and of the
   * texture.
   */
  static final double NARROW = 0.7;

  static final double WIDE = 1.4;
  private static final double RING = 2.5;
  private static final double NOISE_WINDOW = 4;
  private static final double TEXTURE_WINDOW = 6;
  private static final int RING_SAMPLES = 16;

  /**
   * In deviations of the noise: what a spot stands out by. In a million pixels, Gaussian noise
   * reaches about 5.
   */
  private static final double OVER_NOISE = 5.5;

  /** A weaker response, in such deviations, is not worth subtracting from the texture. */
  private static final double LEAST_PEAK = 2;

  /**
   * A spot's response over the mean depth of the pits around it. The peaks of a Gaussian texture
   * reach about 17.
   */
  private static final double OVER_TEXTURE = 20;

  /** In a spot's heights: what lies this far below its surroundings is beyond their edge. */
  private static final double EDGE_DROP = 1;

  /** Of a Gaussian spot. Beside an edge the response is larger, so the height limits it. */
  private static final double RESPONSE_OVER_HEIGHT = 0.55;

  /** A flat top is no Gaussian and leaves pits of its own, so it needs only this share of that. */
  private static final double FLAT_TOP_SHARE = 0.3;

  /**
   * A pixel whose neighbours share less than this of its height is a hot pixel, as no lens is that
   * sharp.
   */
  private static final double LEAST_SPREAD = 0.12;

  /**
   * A spot stands out in every direction by this share of its height. A bright fibre's own noise
   * does not.
   */
  private static final double LEAST_ROUNDNESS = 0.15;

  /** The blur averages fewer voxels at the image's border, which leaves this much more noise. */
  private static final double BORDER_NOISE = 1.3;

  private static final double[] COSINES =
      IntStream.range(0, RING_SAMPLES)
          .mapToDouble(i -> StrictMath.cos(2 * Math.PI * i / RING_SAMPLES))
          .toArray();

  /** A peak within its plane. Its places are in the block. */
  private static final class Peak {
    int[] voxel;
    int at;
    double[] centre;

    /** In the finest steps: of its saturated top; 0 if it has none. */
    double flatRadius;

    double height;

    /**
     * Over the upper quartile of its ring. The rim of a bright object has a height, but none of
     * this.
     */
    double overBrightSide;
  }

  private final Box core;
  private final Box box;
  private final Shape shape;
  private final double sigma;
  private final int[] strides;

  /** The values less this one, so that floats lose no digits. */
  private double offset = Double.NaN;

  private boolean areWhole = true;
  private final float[] values;
  private final float[] blurred;
  private final float[] response;
  private final SpotNoise noise;
  private final FlatTops tops;

  SpotBlock(Scene scene, int channel, int frame, Box core, double sigma, Workers workers) {
    this.core = core;
    this.sigma = sigma;

    double reach = 2 * TEXTURE_WINDOW * sigma;
    box =
        core.grown(
                (int) Math.ceil(reach / scene.shape.hx),
                (int) Math.ceil(reach / scene.shape.hy),
                scene.deep ? (int) Math.ceil(2 * NOISE_WINDOW * sigma / scene.shape.hz) : 0)
            .within(scene.layout.box());
    shape = scene.shapeOf(box);
    strides = new int[] {1, box.nx, box.nx * box.ny};
    Memory.require(36.0 * (double) box.voxels(), "spots of this size");
    values = read(scene.image, channel, frame);
    blurred = Blur.gaussian(values, shape, NARROW * sigma, workers);
    response = Blur.gaussian(values, shape, WIDE * sigma, workers);
    Rows.mix(1, blurred, -1, response, response);
    noise = new SpotNoise(values, areWhole, shape, NARROW * sigma, NOISE_WINDOW * sigma, workers);
    tops = new FlatTops(values, shape);
  }

  private float[] read(Raster image, int channel, int frame) {
    float[] all = new float[(int) box.voxels()];
    double[] plane = new double[strides[2]];
    for (int z = 0; z < box.nz; z++) {
      image.read(channel, new Patch(box.x, box.y, box.z + z, frame, box.nx, box.ny), plane);
      for (int i = 0; i < plane.length; i++) {
        if (Scene.isMissing(plane[i])) continue;
        if (Double.isNaN(offset)) offset = plane[i];
        areWhole &= plane[i] == (long) plane[i];
        all[z * plane.length + i] = (float) (plane[i] - offset);
      }
    }
    return all;
  }

  /** The sensitivity divides what a spot must stand out by. */
  List<Spot> spots(double sensitivity) {
    List<Spot> spots = new ArrayList<>();
    double overNoise = noise.asRareAs(OVER_NOISE / sensitivity);
    for (int z = core.z - box.z; z < core.z - box.z + core.nz; z++) {
      List<Peak> peaks = peaks(z, Math.min(LEAST_PEAK, LEAST_PEAK / sensitivity));
      List<Peak> clear =
          peaks.stream().filter(peak -> isClear(peak, overNoise)).collect(Collectors.toList());
      if (clear.isEmpty()) continue;
      SpotTexture texture =
          new SpotTexture(
              plane(blurred, z), plane(response, z), shape.resized(box.nx, box.ny, 1), sigma);
      texture.subtractSpots(
          peaks.stream()
              .map(
                  peak ->
                      new double[] {
                        peak.centre[0], peak.centre[1], Math.max(sigma, peak.flatRadius)
                      })
              .collect(Collectors.toList()));
      for (Peak peak : clear) {
        double bar =
            OVER_TEXTURE
                / sensitivity
                * (peak.flatRadius > 0 ? FLAT_TOP_SHARE : 1)
                * texture.pits(
                    peak.voxel[0],
                    peak.voxel[1],
                    TEXTURE_WINDOW * sigma,
                    blurred[peak.at] - (1 + EDGE_DROP) * peak.height);
        if (Math.min(responseOf(peak), RESPONSE_OVER_HEIGHT * peak.overBrightSide) > bar)
          spots.add(spotOf(peak));
      }
    }
    return spots;
  }

  private float[] plane(float[] all, int z) {
    return Arrays.copyOfRange(all, z * strides[2], (z + 1) * strides[2]);
  }

  /** The round peaks of a plane. A saturated top is one peak, at its middle. */
  private List<Peak> peaks(int z, double least) {
    List<Peak> peaks = new ArrayList<>();
    for (int y = 0; y < box.ny; y++) {
      for (int x = 0, at = z * strides[2] + y * box.nx; x < box.nx; x++, at++) {
        if (response[at] > least * noise.deviations[at]
            && isRidge(x, at)
            && isHighest(x, y, z, 0)
            && !tops.isBeside(at)) peaks.add(peak(new double[] {x, y, z}, 0));
      }
    }
    for (double[] top : tops.in(z)) {
      if (top[3] < TEXTURE_WINDOW * sigma) peaks.add(peak(Arrays.copyOf(top, 3), top[3]));
    }
    peaks.removeIf(Objects::isNull);
    return peaks;
  }

  /** Whether neither neighbour in its row is higher, which is quick to tell. */
  private boolean isRidge(int x, int at) {
    return (x == 0 || response[at - 1] <= response[at])
        && (x == box.nx - 1 || response[at + 1] <= response[at]);
  }

  /** Null if it does not stand out in every direction. */
  private Peak peak(double[] place, double flatRadius) {
    Peak peak = new Peak();
    peak.voxel =
        Arrays.stream(place).mapToInt(coordinate -> (int) Math.round(coordinate)).toArray();
    peak.at = clamped(peak.voxel[0], peak.voxel[1], peak.voxel[2]);
    peak.centre = place;
    peak.flatRadius = flatRadius;
    int[] sizes = {box.nx, box.ny, box.nz};
    for (int axis = 0; flatRadius == 0 && axis < 3; axis++) {
      if (peak.voxel[axis] > 0 && peak.voxel[axis] < sizes[axis] - 1)
        place[axis] += vertex(peak.at, strides[axis]);
    }
    double[] ring = ring(peak, flatRadius + RING * sigma);
    double opposite = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < RING_SAMPLES / 2; i++)
      opposite = Math.max(opposite, (ring[i] + ring[i + RING_SAMPLES / 2]) / 2);
    peak.height = blurred[peak.at] - Quantiles.select(ring, RING_SAMPLES / 2);
    peak.overBrightSide = blurred[peak.at] - Quantiles.select(ring, 3 * RING_SAMPLES / 4);
    return peak.height > 0 && blurred[peak.at] - opposite > LEAST_ROUNDNESS * peak.height
        ? peak
        : null;
  }

  /** Whether a peak is in the core, highest along z, above the noise, and no hot pixel. */
  private boolean isClear(Peak peak, double overNoise) {
    int[] voxel = peak.voxel;
    if (!core.holds(box.x + voxel[0], box.y + voxel[1], box.z + voxel[2])) return false;
    double least = overNoise * noise.deviations[peak.at];
    int[] sizes = {box.nx, box.ny, box.nz};
    for (int axis = 0; axis < 3; axis++) {
      if (sizes[axis] > 1
          && (Math.min(voxel[axis], sizes[axis] - 1 - voxel[axis]) + 0.5) * shape.step(axis)
              < sigma) least *= BORDER_NOISE;
    }
    if (peak.height <= least) return false;
    if (peak.flatRadius > 0) return true;
    // A lens draws a spot out along z, so a peak must be the highest for longer there.
    int deep = box.nz == 1 ? 0 : (int) Math.max(1, Math.round(3 * sigma / shape.hz));
    return isHighest(voxel[0], voxel[1], voxel[2], deep)
        && spread(brightest(peak), blurred[peak.at] - peak.height) >= LEAST_SPREAD;
  }

  private int clamped(int x, int y, int z) {
    return Math.max(0, Math.min(box.nz - 1, z)) * strides[2]
        + Math.max(0, Math.min(box.ny - 1, y)) * strides[1]
        + Math.max(0, Math.min(box.nx - 1, x));
  }

  /** Among its neighbours, in this many planes to each side. Of equals, the first counts. */
  private boolean isHighest(int x, int y, int z, int deep) {
    int at = clamped(x, y, z);
    int wide = (int) Math.max(1, sigma / Math.max(shape.hx, shape.hy));
    for (int k = -deep; k <= deep; k++) {
      for (int j = -wide; j <= wide; j++) {
        for (int i = -wide; i <= wide; i++) {
          int other = clamped(x + i, y + j, z + k);
          if (response[other] > response[at] || (response[other] == response[at] && other < at))
            return false;
        }
      }
    }
    return true;
  }

  /** The blurred values on a circle around a peak, interpolated between pixels. */
  private double[] ring(Peak peak, double radius) {
    double[] ring = new double[RING_SAMPLES];
    for (int i = 0; i < ring.length; i++) {
      double x = mirrored(peak.centre[0] + radius / shape.hx * COSINES[i], box.nx);
      double y =
          mirrored(
              peak.centre[1] + radius / shape.hy * COSINES[(i + RING_SAMPLES / 4) % RING_SAMPLES],
              box.ny);
      int left = (int) Math.floor(x);
      int top = (int) Math.floor(y);
      for (int corner = 0; corner < 4; corner++)
        ring[i] +=
            (1 - Math.abs(left + corner % 2 - x))
                * (1 - Math.abs(top + (corner >> 1) - y))
                * blurred[clamped(left + corner % 2, top + (corner >> 1), peak.voxel[2])];
    }
    return ring;
  }

  private static double mirrored(double place, int length) {
    return length - 1 - Math.abs(length - 1 - Math.abs(place));
  }

  /** A flat top has no response at its middle, so it counts as a Gaussian of its height does. */
  private double responseOf(Peak peak) {
    return peak.flatRadius == 0 ? response[peak.at] : Math.max(response[peak.at], peak.height / 2);
  }

  private int brightest(Peak peak) {
    return IntStream.range(0, 9)
        .mapToObj(i -> clamped(peak.voxel[0] + i % 3 - 1, peak.voxel[1] + i / 3 - 1, peak.voxel[2]))
        .max(Comparator.comparingDouble(i -> values[i]))
        .get();
  }

  private Spot spotOf(Peak peak) {
    Spot spot = new Spot();
    int[] corner = {box.x, box.y, box.z};
    Arrays.setAll(spot.voxel, axis -> corner[axis] + peak.voxel[axis]);
    Arrays.setAll(spot.centre, axis -> corner[axis] + peak.centre[axis]);
    spot.brightness = offset + values[brightest(peak)];
    spot.response = responseOf(peak);
    // The median of a wider ring is nearer to the background, unless it meets other spots.
    double height =
        Math.max(
            peak.height,
            blurred[peak.at]
                - Quantiles.select(
                    ring(peak, peak.flatRadius + 1.5 * RING * sigma), RING_SAMPLES / 2));
    spot.background = offset + blurred[peak.at] - height;
    double radius = 0;
    for (double above = height / 2, next; ; above = next, radius += sigma / 2) {
      next =
          Quantiles.select(ring(peak, radius + sigma / 2), RING_SAMPLES / 2)
              - (blurred[peak.at] - height / 2);
      if (next > 0 && radius < TEXTURE_WINDOW * sigma) continue;
      radius += sigma / 2 * Math.min(1, above / Math.abs(above - next));
      break;
    }
    spot.sigma =
        Math.sqrt(Math.max(0, radius * radius / Math.log(4) - Math.pow(NARROW * sigma, 2)));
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

  /** Where the parabola through a peak and its two neighbours is highest, within half a voxel. */
  private double vertex(int at, int stride) {
    double before = response[at - stride];
    double after = response[at + stride];
    double bend = 2.0 * response[at] - before - after;
    return bend > 0 ? Math.max(-0.49, Math.min(0.49, (after - before) / (2 * bend))) : 0;
  }
}
