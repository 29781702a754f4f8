package org.adaptiveseg.result;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import org.adaptiveseg.core.kernels.Quantiles;
import org.adaptiveseg.core.kernels.Rows;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;

/**
 * The middle slice of a result's first frame, thinned to the size of a picture. It holds all the
 * pixels that pictures need, so a cluster's driver reads none.
 */
public final class Glance implements Serializable {
  private static final long serialVersionUID = 1L;

  /** In pixels: rows are read in pieces of about this length, whose chunks fit into a cache. */
  private static final int PIECE = 4096;

  /** This share of a channel's values is shown as black, and as much at full brightness. */
  private static final double CLIPPED = 0.005;

  /** About this many rows tell the sharpness. */
  private static final int SHARP_ROWS = 200;

  private static final int SAMPLE = 4001;

  /** The image's pixels for each one of the picture, along either side. */
  public final int step;

  final int width;
  final int height;

  /** The first three measured channels, or one in grey. */
  final int[] rgb;

  /** The objects if there are any, and else the labels. */
  final float[] regions;

  /** Null if there are none. */
  final float[] cells;

  /** Of the first measured channel: see {@link Sharpness}. */
  public final double sharpness;

  /** The greatest share of a shown channel's labelled pixels that have its highest value. */
  public final double saturated;

  public Glance(Scene scene, Map<ResultImage, ? extends Raster> results, int step) {
    this.step = step;
    width = (scene.layout.nx - 1) / step + 1;
    height = (scene.layout.ny - 1) / step + 1;
    float[] labels = thinned(results.get(ResultImage.LABELS), 0, null);
    regions =
        results.containsKey(ResultImage.OBJECTS)
            ? thinned(results.get(ResultImage.OBJECTS), 0, null)
            : labels;
    cells =
        results.containsKey(ResultImage.CELLS)
            ? thinned(results.get(ResultImage.CELLS), 0, null)
            : null;
    rgb = new int[labels.length];
    int[] channels = scene.measuredChannels();
    Sharpness edges = new Sharpness();
    double most = 0;
    for (int c = 0; c < Math.min(3, channels.length); c++) {
      float[] values = thinned(scene.image, channels[c], c == 0 ? edges : null);
      most = Math.max(most, saturated(values, labels));
      show(values, channels.length == 1 ? 0x010101 : 0x010000 >> (8 * c));
    }
    sharpness = edges.value();
    saturated = most;
  }

  /** From 0. */
  public static int slice(Layout layout) {
    return layout.nz / 2;
  }

  /** Missing values become NaN. The sharpness may be null. */
  private float[] thinned(Raster raster, int channel, Sharpness edges) {
    Layout layout = raster.layout();
    float[] values = new float[width * height];
    int columns = PIECE / step + 1;
    for (int left = 0; left < width; left += columns) {
      double[] row = new double[Math.min(columns * step, layout.nx - left * step)];
      for (int y = 0; y < height; y++) {
        raster.read(
            channel, new Patch(left * step, y * step, slice(layout), 0, row.length, 1), row);
        if (edges != null && y % (height / SHARP_ROWS + 1) == 0) edges.add(row, step);
        thin(row, values, y * width + left);
      }
    }
    return values;
  }

  private void thin(double[] row, float[] values, int first) {
    for (int x = 0, i = first; x < row.length; x += step, i++)
      values[i] = Scene.isMissing(row[x]) ? Float.NaN : (float) row[x];
  }

  private static double saturated(float[] values, float[] labels) {
    float highest = Float.NEGATIVE_INFINITY;
    int count = 0;
    int all = 0;
    for (int i = 0; i < values.length; i++) {
      if (labels[i] == 0) continue;
      all++;
      if (values[i] > highest) {
        highest = values[i];
        count = 0;
      }
      if (values[i] == highest) count++;
    }
    // A channel that is constant is empty.
    return count == all ? 0 : count / (double) all;
  }

  private void show(float[] values, int tint) {
    float[] few = Quantiles.thinned(values, SAMPLE);
    int count = 0;
    for (float value : few) {
      if (!Float.isNaN(value)) few[count++] = value;
    }
    few = Arrays.copyOf(few, count);
    float low = Quantiles.quantile(few, CLIPPED);
    float high = Quantiles.quantile(few, 1 - CLIPPED);
    if (high == low) high = Quantiles.quantile(few, 1);
    Rows.affine(values, 1, -low, values);
    Rows.affine(values, 255 / (high - low), 0, values);
    Rows.clamp(values, 0, 255, values);
    add(values, tint);
  }

  private void add(float[] levels, int tint) {
    for (int i = 0; i < rgb.length; i++) rgb[i] += tint * Math.min(255, (int) levels[i]);
  }
}
