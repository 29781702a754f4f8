package org.adaptiveseg.learn.network;

import org.adaptiveseg.classes.exposure.IntensityRange;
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

  /** The patch is counted in bins. What lies beyond the image, or is missing, is 0. */
  public static Tensor read(Scene scene, IntensityRange range, double binning, Patch patch) {
    Tensor input = new Tensor(scene.layout.channels, patch.width, patch.height);
    Bins bins = new Bins(scene.layout, binning, patch);
    Scene.Pixels pixels = scene.pixels(bins.box.bandSize());
    float[] row = new float[bins.box.nx];
    for (int index = 0; index < bins.box.bands(); index++) {
      Patch band = bins.box.band(index, patch.frame);
      pixels.read(band);
      for (int j = 0; j < band.height; j++) {
        for (int c = 0; c < input.values.length; c++) {
          scaleRow(pixels.values[c], j * row.length, range.medians()[c], range.ranges()[c], row);
          bins.addRow(row, band.y + j, input.values[c]);
        }
      }
    }
    return input;
  }

  private static void scaleRow(
      double[] values, int from, double centre, double range, float[] row) {
    for (int x = 0; x < row.length; x++)
      row[x] = Scene.isMissing(values[from + x]) ? 0 : scaled(values[from + x], centre, range);
  }

  /** One value as a network takes it. */
  public static float scaled(double value, double centre, double range) {
    return (float) (RANGE * Math.max(-FARTHEST, Math.min(FARTHEST, (value - centre) / range)));
  }
}
