package org.adaptiveseg.learn.shape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.base.Hashes;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.network.Bins;
import org.adaptiveseg.learn.network.NetworkInput;
import org.adaptiveseg.learn.unet.Outputs;
import org.adaptiveseg.learn.unet.Tensor;
import org.adaptiveseg.learn.unet.UNet;

/**
 * A few windows that stand for a frame at one binning. Windows are ranked by their detail, and the
 * higher ranks are sampled more densely, so that the few objects of a sparse image are seen.
 */
final class Glimpses {
  /** In bins. */
  private static final int SIDE = 128;

  /** About this many pixels are read, whatever the image's size. */
  private static final double PIXELS_READ = 1 << 22;

  private static final int LEAST_READ = 4;

  /** In bins: detail is the squared difference over this distance. */
  private static final int LAG = 5;

  /** One window, padded for the network. */
  static final class Glimpse {
    final Patch bins;
    final Tensor input;
    private final double detail;

    /** The share of the frame that each of its bins stands for. */
    double weight;

    private Glimpse(Scene scene, IntensityRange range, double binning, Patch bins) {
      this.bins = bins;
      input = read(scene, range, binning, bins);
      double squares = 0;
      for (float[] channel : input.values) {
        for (int y = LAG; y < bins.height; y++) {
          for (int i = y * input.width + LAG; i < y * input.width + bins.width; i++) {
            float across = channel[i] - channel[i - LAG];
            float down = channel[i] - channel[i - LAG * input.width];
            squares += across * across + down * down;
          }
        }
      }
      detail = squares;
    }

    /** The network's activated outputs, in the layout of the input. */
    float[][] outputs(UNet network, Outputs meaning) {
      float[][] values = network.apply(input).values;
      meaning.activate(values);
      return values;
    }

    /** The greatest second difference of its input along a row. */
    double sharpest() {
      double greatest = 0;
      for (float[] channel : input.values) {
        for (int i = 0; i + 2 < channel.length; i++) {
          if (holds(i) && i % input.width + 2 < bins.width)
            greatest =
                Math.max(greatest, Math.abs(channel[i] - 2 * channel[i + 1] + channel[i + 2]));
        }
      }
      return greatest;
    }

    /** False for the padding. */
    boolean holds(int index) {
      return index % input.width < bins.width && index / input.width < bins.height;
    }
  }

  private Glimpses() {}

  static Tensor read(Scene scene, IntensityRange range, double binning, Patch bins) {
    return NetworkInput.read(scene, range, binning, UNet.padded(bins));
  }

  /** At most {@code most} windows of a box. */
  static List<Glimpse> of(
      Scene scene,
      int frame,
      Box extent,
      IntensityRange range,
      double binning,
      int most,
      Workers workers) {
    List<Patch> places = places(Bins.covering(extent, frame, binning), extent.nz, binning);
    List<Glimpse> ranked =
        workers.map(places.size(), i -> new Glimpse(scene, range, binning, places.get(i)));
    ranked.sort(Comparator.comparingDouble(glimpse -> -glimpse.detail));
    List<Glimpse> chosen = new ArrayList<>();
    for (int first = 0, end; first < ranked.size(); first = end) {
      end =
          Math.max(
              first + 1,
              (int) Math.round(StrictMath.pow(ranked.size(), (chosen.size() + 1.0) / most)));
      Glimpse middle = ranked.get((first + end - 1) / 2);
      middle.weight = (end - first) / (double) ranked.size() / middle.bins.size();
      chosen.add(middle);
    }
    return chosen;
  }

  /** Windows of one size that tile the planes, or an even subset of them. */
  private static List<Patch> places(Patch plane, int planes, double binning) {
    int across = Bins.count(plane.width, SIDE);
    int down = Bins.count(plane.height, SIDE);
    int width = Bins.count(plane.width, across);
    int height = Bins.count(plane.height, down);
    long all = (long) across * down * planes;
    double cost = (double) width * height * Math.pow(Math.max(1, binning), 2);
    int count = (int) Math.min((double) all, Math.max(LEAST_READ, PIXELS_READ / cost));
    List<Patch> places = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      long cell = Hashes.spread(i, count, all);
      places.add(
          new Patch(
              plane.x + Math.min((int) (cell % across) * width, plane.width - width),
              plane.y + Math.min((int) (cell / across % down) * height, plane.height - height),
              plane.z + (int) (cell / across / down),
              plane.frame,
              width,
              height));
    }
    return places;
  }
}
