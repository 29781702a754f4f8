package org.adaptiveseg.result;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.ResultImage;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.result.view.ObjectLooks;
import org.adaptiveseg.result.view.Outlines;

/**
 * A small picture of the first frame's middle slice, with the outlines, the cells, the spots and
 * the positives drawn on it.
 */
public final class Thumbnail {
  private static final int LONGEST_SIDE = 640;

  private Thumbnail() {}

  /** The image's pixels for each one of the picture, along either side. */
  public static int step(Layout layout) {
    return (Math.max(layout.nx, layout.ny) - 1) / LONGEST_SIDE + 1;
  }

  /** From 0. */
  public static int slice(Layout layout) {
    return layout.nz / 2;
  }

  /**
   * Puts a dot on a pixel of a picture, for an object that was found positive or negative after
   * that was drawn.
   */
  public static void mark(BufferedImage picture, int x, int y, boolean isPositive) {
    for (int j = Math.max(0, y - 2); j <= Math.min(picture.getHeight() - 1, y + 2); j++) {
      for (int i = Math.max(0, x - 2); i <= Math.min(picture.getWidth() - 1, x + 2); i++)
        picture.setRGB(i, j, isPositive ? ObjectLooks.POSITIVE : ObjectLooks.NEGATIVE);
    }
  }

  public static BufferedImage of(RunReport report) throws IOException {
    Scene scene = report.scene;
    int step = step(scene.layout);
    int width = (scene.layout.nx - 1) / step + 1;
    int height = (scene.layout.ny - 1) / step + 1;
    int[] rgb = new int[width * height];
    int shown = Math.min(3, scene.measuredChannels().length);
    for (int c = 0; c < shown; c++) {
      double[] values = thinned(scene.image, scene.measuredChannels()[c], step, width, height);
      double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
      if (sorted.length == 0) continue;
      double low = sorted[sorted.length / 200];
      double high = sorted[sorted.length - 1 - sorted.length / 200];
      if (high == low) high = sorted[sorted.length - 1];
      int tint = shown == 1 ? 0x010101 : 0x010000 >> (8 * c);
      for (int i = 0; i < rgb.length; i++)
        rgb[i] += tint * (int) Math.max(0, Math.min(255, 255 * (values[i] - low) / (high - low)));
    }
    ObjectLooks looks = new ObjectLooks(report.objects, 1);
    for (ResultImage kind :
        Arrays.asList(
            ResultImage.CELLS, report.objects == null ? ResultImage.LABELS : ResultImage.OBJECTS)) {
      if (!report.images.containsKey(kind)) continue;
      double[] owners = thinned(report.images.get(kind), 0, step, width, height);
      float[] numbers = new float[owners.length];
      for (int i = 0; i < numbers.length; i++) numbers[i] = (float) owners[i];
      Outlines.visit(numbers, width, (place, number) -> rgb[place] = looks.colour(1, number));
    }
    if (report.spots != null)
      report.spots.forEach(
          row -> {
            double[] place = row.voxel(report.scale);
            if (row.get(Quantity.FRAME) == 1)
              Outlines.circle(
                  place[0] / step,
                  place[1] / step,
                  width,
                  height,
                  at -> rgb[at] = ObjectLooks.SPOT);
          });
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, width, height, rgb, 0, width);
    return image;
  }

  private static double[] thinned(Raster raster, int channel, int step, int width, int height) {
    double[] row = new double[raster.layout().nx];
    double[] values = new double[width * height];
    for (int y = 0; y < height; y++) {
      raster.read(channel, new Patch(0, y * step, slice(raster.layout()), 0, row.length, 1), row);
      for (int x = 0; x < width; x++) values[y * width + x] = row[x * step];
    }
    return values;
  }
}
