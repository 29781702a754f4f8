package org.adaptiveseg.learn.shape;

import java.util.List;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.network.Bins;
import org.adaptiveseg.learn.shape.Glimpses.Glimpse;
import org.adaptiveseg.learn.unet.UNet;

/**
 * Measures the width of a frame's objects. {@link Shipped#SIZES} looks at it with bins of 1, 2, 4
 * and more pixels, and the binning wins at which it is surest of objects of its own width.
 */
final class ObjectWidth {

  /** In bins: a smaller image shows too little around an object. */
  private static final int LEAST_SIDE = 10;

  /** A bin's vote is its probability to this power, so that wide doubtful areas count little. */
  private static final int SURENESS = 5;

  /**
   * In bins: a binning's share counts by half if the whole plane has this many votes, as about four
   * objects have. One or two large things are more often a colony, a well or a shadow.
   */
  private static final double FEW_VOTES = 200;

  /**
   * Up to this share, few votes count in full, so that a few large objects beat their own texture.
   */
  private static final double SMALL_SHARE = 0.01;

  /**
   * In the network's units: a second difference that outlines exceed. With none, the image shows
   * only uneven light at that binning, which the network would take for one blurred object.
   */
  private static final double LEAST_EDGE = 0.7;

  /** Beside clear objects, what is {@link #COLONY} times as wide is taken for a clump of them. */
  private static final double CLEAR_SHARE = 0.01;

  private static final int COLONY = 8;

  /** In bins: objects are seen only where the votes in some window add up to this. */
  private static final double LEAST_VOTES = 3;

  /** For each class of objects, how many octaves they are wider than the network's width. */
  private static final double[] OCTAVES = {0, -1.2, -0.5, 0.5, 1.2};

  /** What the network says of the frame at one binning. */
  private static final class Votes {
    /** The mean vote of a bin. */
    double share;

    /** The most that one window has. */
    double most;

    /** Where the votes are: the probability of any object, and of a wider less a narrower one. */
    double objects;

    double lean;

    void add(Glimpse glimpse, float[][] outputs) {
      double sum = 0;
      for (int i = 0; i < outputs[0].length; i++) {
        if (!glimpse.holds(i)) continue;
        double suiting = outputs[2][i] + outputs[3][i];
        double vote = 1;
        for (int k = 0; k < SURENESS; k++) vote *= suiting;
        sum += vote;
        double weight = glimpse.weight * suiting * suiting;
        objects += weight * (1 - outputs[0][i]);
        for (int k = 1; k < OCTAVES.length; k++) lean += weight * outputs[k][i] * OCTAVES[k];
      }
      share += glimpse.weight * sum;
      most = Math.max(most, sum);
    }
  }

  private ObjectWidth() {}

  /** In pixels, from at most this many glimpses at each binning; 0 if no objects show. */
  static double of(
      Scene scene, int frame, Box extent, IntensityRange range, int most, Workers workers) {
    UNet network = Shipped.SIZES.on(range);
    double width = 0;
    double best = 0;
    int bestBinning = 0;
    for (int binning = 1;
        binning == 1
            || (binning <= Bins.WIDEST && binning * LEAST_SIDE <= Math.min(extent.nx, extent.ny));
        binning *= 2) {
      if (best > CLEAR_SHARE && binning >= COLONY * bestBinning) break;
      List<Glimpse> glimpses = Glimpses.of(scene, frame, extent, range, binning, most, workers);
      if (glimpses.stream().allMatch(glimpse -> glimpse.sharpest() < LEAST_EDGE)) continue;
      List<float[][]> outputs =
          workers.map(
              glimpses.size(), i -> glimpses.get(i).outputs(network, Shipped.SIZES.outputs));
      Votes votes = new Votes();
      for (int i = 0; i < outputs.size(); i++) votes.add(glimpses.get(i), outputs.get(i));
      double all = votes.share * extent.nx * extent.ny / binning / binning;
      double score =
          Math.max(Math.min(votes.share, SMALL_SHARE), votes.share * all / (all + FEW_VOTES));
      double seen = Shipped.SIZES.width * binning * StrictMath.pow(2, votes.lean / votes.objects);
      if (votes.most < LEAST_VOTES || score <= best) continue;
      best = score;
      bestBinning = binning;
      width = seen;
    }
    return width;
  }
}
