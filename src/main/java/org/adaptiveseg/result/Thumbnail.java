package org.adaptiveseg.result;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.objects.table.Quantity;
import org.adaptiveseg.result.view.LayeredPicture;
import org.adaptiveseg.result.view.ObjectLooks;
import org.adaptiveseg.result.view.Outlines;

/** A {@link Glance} with the outlines, the cells, the spots and the positives drawn on it. */
public final class Thumbnail {
  /**
   * In pixels: the preview's greatest side, and the side that the report's picture comes nearest
   * to.
   */
  private static final int PREVIEW_SIDE = 640;

  private static final double REPORT_SIDE = 800;

  private static final int OPAQUE = 0xff000000;

  private Thumbnail() {}

  /** The image's pixels for each one of the preview, along either side. */
  public static int previewStep(Layout layout) {
    return (Math.max(layout.nx, layout.ny) - 1) / PREVIEW_SIDE + 1;
  }

  /** The same for the report's picture. */
  public static int reportStep(Layout layout) {
    return (int) Math.max(1, Math.round(Math.max(layout.nx, layout.ny) / REPORT_SIDE));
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

  public static BufferedImage preview(RunReport report) throws IOException {
    Glance glance = new Glance(report.scene, report.images, previewStep(report.scene.layout));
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
