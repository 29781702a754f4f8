package org.adaptiveseg.io.marks;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.core.raster.Raster;

/** Selections as an image: a number where one lies and 0 elsewhere, painted as it is read. */
public final class RoiRaster implements Raster {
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
  public static Raster ofArea(Roi area, ImagePlus image) {
    RoiRaster raster = new RoiRaster(new Layout(image.getWidth(), image.getHeight(), 1, 1, 1));
    raster.marks.add(new Mark(area, 1, 0, 0));
    return raster;
  }

  /** Each selection's group number, on its own plane, or on the current one if it has none. */
  public static Raster ofGroups(List<Roi> strokes, ImagePlus image) {
    RoiRaster raster =
        new RoiRaster(
            new Layout(
                image.getWidth(), image.getHeight(), 1, image.getNSlices(), image.getNFrames()));
    for (Roi roi : strokes)
      raster.add(roi, roi.getGroup(), image.getNChannels(), image.getZ(), image.getT());
    return raster;
  }

  /**
   * Each selection as an object of its own, on its plane of an image of this size.
   *
   * @param slice with the frame, from 1: the plane of a selection that has none; 0 if that must be
   *     known
   */
  public static Raster ofObjects(
      List<Roi> outlines, Layout image, int channels, int slice, int frame) {
    RoiRaster raster = new RoiRaster(image.withChannels(1));
    for (Roi roi : outlines) {
      String name = roi.getName() == null ? "A ROI" : "The ROI " + Text.quote(roi.getName());
      if (!roi.isArea())
        throw new Refusal(
            name + " is a line or a point. Outline each object as an area, and delete other ROIs.");
      Mark mark =
          raster.add(
              roi,
              raster.marks.size() + 1,
              channels,
              image.nz == 1 ? 1 : slice,
              image.frames == 1 ? 1 : frame);
      if (mark.z < 0 || mark.frame < 0)
        throw new Refusal(
            name
                + " lies on no slice of the stack. Give each ROI its position, with Properties in the ROI Manager.");
      if (!mark.bounds.intersects(new Rectangle(image.nx, image.ny))
          || mark.z >= image.nz
          || mark.frame >= image.frames)
        throw new Refusal(
            name + " lies outside the image (" + image + "). Use the ROIs that were drawn on it.");
    }
    return raster;
  }

  private Mark add(Roi roi, int value, int channels, int slice, int frame) {
    int z = roi.getZPosition();
    int t = roi.getTPosition();
    if (!roi.hasHyperStackPosition()) {
      int plane = (roi.getPosition() - 1) / channels;
      boolean placed = roi.getPosition() > 0 && plane < layout.planes();
      z = placed ? plane % layout.nz + 1 : 0;
      t = placed ? plane / layout.nz + 1 : 0;
    }
    marks.add(new Mark(roi, value, (z > 0 ? z : slice) - 1, (t > 0 ? t : frame) - 1));
    return marks.get(marks.size() - 1);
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
