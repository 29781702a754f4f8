package org.adaptiveseg.learn.network;

import java.util.stream.IntStream;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.unet.Tensor;

/**
 * Reads a network's input from an image: binned, centred and scaled. Pixels that are masked out
 * still serve as surroundings.
 */
public final class NetworkInput {
  /** What an image's range becomes, so that the inputs' deviation is about 1. */
  private static final double RANGE = 3;

  /** In ranges from the centre. Hot pixels and scale bars are cut off here. */
  private static final double FARTHEST = 2;

  private NetworkInput() {}

  /** The number of bins that cover {@code pixels} pixels. */
  public static int bins(int pixels, int binning) {
    return (pixels - 1) / binning + 1;
  }

  /** The patch is counted in bins. What lies beyond the image is 0. */
  public static Tensor read(Scene scene, IntensityRange range, int binning, Patch bins) {
    Tensor input = new Tensor(scene.layout.channels, bins.width, bins.height);
    Box box =
        new Box(
                bins.x * binning,
                bins.y * binning,
                bins.z,
                bins.width * binning,
                bins.height * binning,
                1)
            .within(scene.layout.box());
    Scene.Pixels pixels = scene.pixels(box.bandSize());
    float[] counts = new float[bins.size()];
    int[] columns = IntStream.range(0, box.nx).map(x -> (box.x + x) / binning - bins.x).toArray();
    for (int band = 0; band < box.bands(); band++) {
      Patch patch = box.band(band, bins.frame);
      pixels.read(patch);
      for (int j = 0; j < patch.height; j++) {
        int row = ((patch.y + j) / binning - bins.y) * bins.width;
        for (int column : columns) counts[row + column]++;
        for (int c = 0; c < input.values.length; c++)
          addRow(
              pixels.values[c],
              j * box.nx,
              range.medians()[c],
              range.ranges()[c],
              columns,
              input.values[c],
              row);
      }
    }
    for (float[] channel : input.values) Rows.divide(channel, counts, channel);
    return input;
  }

  private static void addRow(
      double[] values,
      int from,
      double centre,
      double range,
      int[] columns,
      float[] sums,
      int row) {
    for (int x = 0; x < columns.length; x++) {
      double value = values[from + x];
      if (!Scene.isMissing(value))
        sums[row + columns[x]] +=
            (float) (RANGE * Math.max(-FARTHEST, Math.min(FARTHEST, (value - centre) / range)));
    }
  }
}
