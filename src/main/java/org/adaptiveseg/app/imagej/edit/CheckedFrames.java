package org.adaptiveseg.app.imagej.edit;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import java.awt.Color;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Patch;
import org.adaptiveseg.pipeline.CheckedParts;
import org.adaptiveseg.result.view.Outlines;

/** Draws the checked parts on an image, as yellow frames in its overlay. */
final class CheckedFrames {
  private static final String KIND = "checked";

  private CheckedFrames() {}

  /** Replaces the frames that it shows. */
  static void show(ImagePlus image, Layout layout, CheckedParts checked) {
    if (image.getProcessor() == null) return;
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    for (Roi roi : overlay.toArray()) {
      if (KIND.equals(roi.getProperty(Outlines.PROPERTY))) overlay.remove(roi);
    }
    Map<List<Integer>, ShapeRoi> planes = new HashMap<>();
    for (Patch part : checked.parts)
      planes.merge(
          Arrays.asList(part.z, part.frame),
          new ShapeRoi(new Roi(part.x, part.y, part.width, part.height)),
          ShapeRoi::or);
    planes.forEach(
        (plane, frame) -> {
          frame.setStrokeColor(Color.YELLOW);
          frame.setStrokeWidth(2);
          frame.setProperty(Outlines.PROPERTY, KIND);
          // ImageJ writes names on the image, and numbers a selection that has none.
          frame.setName(" ");
          Outlines.place(frame, layout, image.getNChannels(), plane.get(0) + 1, plane.get(1) + 1);
          overlay.add(frame);
        });
    image.setOverlay(overlay);
  }
}
