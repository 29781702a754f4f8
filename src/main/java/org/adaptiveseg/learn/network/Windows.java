package org.adaptiveseg.learn.network;

import org.adaptiveseg.classes.ObjectCue;
import org.adaptiveseg.classes.ObjectFinder;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.learn.unet.Outputs;
import org.adaptiveseg.learn.unet.Tensor;
import org.adaptiveseg.learn.unet.UNet;

/** The small windows in which a network of objects checks a result. */
public final class Windows {
  /** In bins: room for a few dozen objects. */
  private static final int SIDE = 128;

  private Windows() {}

  /** The bins around a place, moved to lie within the image. */
  public static Patch around(Patch place, Layout image, double binning) {
    int columns = Bins.count(image.nx, binning);
    int rows = Bins.count(image.ny, binning);
    int width = Math.min(SIDE, columns);
    int height = Math.min(SIDE, rows);
    return new Patch(
        Math.max(0, Math.min(columns - width, (int) (place.x / binning) - width / 2)),
        Math.max(0, Math.min(rows - height, (int) (place.y / binning) - height / 2)),
        place.z,
        place.frame,
        width,
        height);
  }

  /**
   * The network sees the window flipped along both axes, so that it does not repeat its own
   * mistakes.
   *
   * @param input the bins, padded for the network; it is changed
   * @param thresholds with the area in bins
   */
  public static ObjectFinder.View view(
      UNet network, Tensor input, Patch bins, double binning, ObjectCue.Thresholds thresholds) {
    for (float[] channel : input.values) reverse(channel);
    float[][] outputs = network.apply(input).values;
    new Outputs(outputs.length - 1, true).activate(outputs);
    for (float[] channel : outputs) reverse(channel);
    return new ObjectFinder.View(
        bins,
        binning,
        unpadded(outputs[ObjectCue.LABEL - 1], input.width, bins),
        unpadded(outputs[outputs.length - 1], input.width, bins),
        thresholds);
  }

  private static void reverse(float[] values) {
    for (int i = 0, j = values.length - 1; i < j; i++, j--) {
      float first = values[i];
      values[i] = values[j];
      values[j] = first;
    }
  }

  /** The values of the bins alone, from rows that are {@code stride} apart. */
  public static float[] unpadded(float[] values, int stride, Patch bins) {
    float[] own = new float[bins.size()];
    for (int y = 0; y < bins.height; y++)
      System.arraycopy(values, y * stride, own, y * bins.width, bins.width);
    return own;
  }
}
