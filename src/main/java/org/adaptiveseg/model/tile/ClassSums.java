package org.adaptiveseg.model.tile;

import java.io.Serializable;
import java.util.Arrays;
import org.adaptiveseg.core.kernels.ScalarLoops;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;

/**
 * For each label, its number of pixels and their sums in each channel. Sums are taken about the
 * channels' origins, so that an offset costs no precision.
 */
public final class ClassSums implements Serializable {
  private static final long serialVersionUID = 1L;

  /** A float beyond this stands for "no data". */
  private static final double LARGEST_ORIGIN = 1e12;

  public final double[] origins;

  /**
   * A row per channel and a column per label. A channel that was not segmented on may lack some
   * values.
   */
  public final double[][] counts;

  public final double[][] sums;
  public final double[][] squares;

  private final int labels;

  public ClassSums(int labels, double[] origins) {
    this.labels = labels;
    this.origins = origins;
    counts = new double[origins.length][labels + 1];
    sums = new double[origins.length][labels + 1];
    squares = new double[origins.length][labels + 1];
  }

  /**
   * A typical value of each measured channel: the model's for those it has, and else the middle
   * pixel.
   */
  public static double[] origins(Scene scene, int frame, double[] ofChosen) {
    int[] channels = scene.measuredChannels();
    double[] origins = Arrays.copyOf(ofChosen, channels.length);
    double[] pixel = new double[1];
    for (int c = ofChosen.length; c < channels.length; c++) {
      scene.image.read(
          channels[c], new Patch(scene.layout.nx / 2, scene.layout.ny / 2, 0, frame, 1, 1), pixel);
      origins[c] = Math.abs(pixel[0]) < LARGEST_ORIGIN ? pixel[0] : 0;
    }
    return origins;
  }

  public int labels() {
    return labels;
  }

  /** Adds one channel of some pixels. */
  public void add(int channel, float[] labels, double[] values, int size) {
    double[][] moments = {counts[channel], sums[channel], squares[channel]};
    ScalarLoops.addByLabel(values, origins[channel], labels, size, moments);
  }

  public void add(ClassSums other) {
    for (int label = 1; label <= labels(); label++) {
      for (int c = 0; c < origins.length; c++) {
        counts[c][label] += other.counts[c][label];
        sums[c][label] += other.sums[c][label];
        squares[c][label] += other.squares[c][label];
      }
    }
  }
}
