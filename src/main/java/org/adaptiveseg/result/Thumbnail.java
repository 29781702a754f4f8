package org.adaptiveseg.result;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.result.view.LayeredPicture;
import org.adaptiveseg.result.view.ObjectLooks;
import org.adaptiveseg.result.view.Outlines;

/** A {@link Glance} with the outlines, the cells, the spots and the positives drawn on it. */
public final class Thumbnail {
  /** In pixels: the longest side of the preview, and of the picture in the report. */
  public static final int PREVIEW_SIDE = 640;

  public static final int REPORT_SIDE = 1024;

  private static final int OPAQUE = 0xff000000;

  private Thumbnail() {}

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

  public static BufferedImage preview(RunReport report) throws IOException {
    Glance glance = new Glance(report.scene, report.images, PREVIEW_SIDE);
    draw(report, glance, glance.rgb);
    BufferedImage image =
        new BufferedImage(glance.width, glance.height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, glance.width, glance.height, glance.rgb, 0, glance.width);
    return image;
  }

  static void saveLayered(RunReport report, Path file) throws IOException {
    int[] overlay = new int[report.glance.rgb.length];
    draw(report, report.glance, overlay);
    LayeredPicture.write(report.glance.rgb, overlay, report.glance.width, file);
  }

  private static void draw(RunReport report, Glance glance, int[] colours) throws IOException {
    ObjectLooks looks = new ObjectLooks(report.objects, 1);
    for (float[] numbers : new float[][] {glance.cells, glance.regions}) {
      if (numbers != null)
        Outlines.visit(
            numbers,
            glance.width,
            (place, number) -> colours[place] = OPAQUE | looks.colour(1, number));
    }
    if (report.spots == null) return;
    report.spots.forEach(
        row -> {
          double[] place = row.voxel(report.scale);
          if (row.get(Quantity.FRAME) == 1)
            Outlines.circle(
                place[0] / glance.step,
                place[1] / glance.step,
                glance.width,
                glance.height,
                at -> colours[at] = OPAQUE | ObjectLooks.SPOT);
        });
  }
}
