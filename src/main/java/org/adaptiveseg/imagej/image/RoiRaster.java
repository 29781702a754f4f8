package org.adaptiveseg.imagej.image;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Patch;
import org.adaptiveseg.raster.Raster;

/** Selections as an image: a number where one lies and 0 elsewhere, painted as it is read. */
final class RoiRaster implements Raster {
  private static final class Mark {
    final Rectangle bounds;

    /** Null for a rectangle. */
    final ImageProcessor shape;

    final int value;
    final int z;
    final int frame;

    Mark(Roi roi, int value, int z, int frame) {
      this.value = value;
      this.z = z;
      this.frame = frame;
      Roi area = roi.isLine() && roi.getStrokeWidth() > 1 ? Roi.convertLineToArea(roi) : roi;
      if (area.isArea()) {
        bounds = area.getBounds();
        shape = area.getMask();
        return;
      }
      bounds = area.getBounds();
      bounds.grow(2, 2);
      shape = new ByteProcessor(bounds.width, bounds.height);
      for (Point point : area.getContainedPoints())
        shape.putPixel(point.x - bounds.x, point.y - bounds.y, 255);
    }
  }

  private final Layout layout;
  private final List<Mark> marks = new ArrayList<>();

  private RoiRaster(Layout layout) {
    this.layout = layout;
  }

  /** One plane that is 1 inside an area. */
  static Raster ofArea(Roi area, ImagePlus image) {
    RoiRaster raster = new RoiRaster(new Layout(image.getWidth(), image.getHeight(), 1, 1, 1));
    raster.marks.add(new Mark(area, 1, 0, 0));
    return raster;
  }

  /** Each selection's group number, on its own plane, or on the current one if it has none. */
  static Raster ofGroups(List<Roi> strokes, ImagePlus image) {
    RoiRaster raster =
        new RoiRaster(
            new Layout(
                image.getWidth(), image.getHeight(), 1, image.getNSlices(), image.getNFrames()));
    for (Roi roi : strokes) {
      int[] place = {0, roi.getZPosition(), roi.getTPosition()};
      if (!roi.hasHyperStackPosition()) {
        int number = roi.getPosition();
        place =
            number > 0 && number <= image.getStackSize()
                ? image.convertIndexToPosition(number)
                : new int[3];
      }
      raster.marks.add(
          new Mark(
              roi,
              roi.getGroup(),
              (place[1] > 0 ? place[1] : image.getZ()) - 1,
              (place[2] > 0 ? place[2] : image.getT()) - 1));
    }
    return raster;
  }

  @Override
  public Layout layout() {
    return layout;
  }

  @Override
  public void read(int channel, Patch patch, double[] out) {
    Arrays.fill(out, 0, patch.size(), 0);
    for (Mark mark : marks) {
      if (mark.z != patch.z || mark.frame != patch.frame) continue;
      Rectangle part =
          mark.bounds.intersection(new Rectangle(patch.x, patch.y, patch.width, patch.height));
      for (int y = part.y; y < part.y + part.height; y++) {
        for (int x = part.x; x < part.x + part.width; x++) {
          if (mark.shape == null || mark.shape.getPixel(x - mark.bounds.x, y - mark.bounds.y) != 0)
            out[(y - patch.y) * patch.width + x - patch.x] = mark.value;
        }
      }
    }
  }
}
