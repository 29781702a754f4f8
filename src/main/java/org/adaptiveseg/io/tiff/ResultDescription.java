package org.adaptiveseg.io.tiff;

import java.util.Locale;
import java.util.function.BiConsumer;
import org.adaptiveseg.core.raster.Layout;
import org.adaptiveseg.core.raster.Scale;

/** The lines that tell ImageJ a result's axes and calibration. */
final class ResultDescription {
  private ResultDescription() {}

  /** With {@code fraction}, the display runs from 0 to 1. */
  static String format(Layout layout, Scale scale, boolean fraction) {
    StringBuilder text = new StringBuilder("ImageJ=1.54p\n");
    BiConsumer<String, Object> line =
        (key, value) -> text.append(key).append('=').append(escape(value.toString())).append('\n');
    line.accept("images", layout.planes());
    if (layout.channels > 1) line.accept("channels", layout.channels);
    if (layout.nz > 1) line.accept("slices", layout.nz);
    if (layout.frames > 1) line.accept("frames", layout.frames);
    if (layout.planes() > Math.max(layout.nz, layout.frames)) line.accept("hyperstack", true);
    if (layout.channels > 1) line.accept("mode", "grayscale");
    if (!scale.units[0].equals("pixel")
        || scale.voxel[0] != 1
        || scale.voxel[1] != 1
        || scale.voxel[2] != 1) line.accept("unit", scale.units[0]);
    for (int axis = 0; axis < 3; axis++) {
      if (!scale.units[axis].equals(scale.units[0]))
        line.accept("xyz".charAt(axis) + "unit", scale.units[axis]);
      if (scale.origin[axis] != 0) line.accept("xyz".charAt(axis) + "origin", scale.origin[axis]);
    }
    if (layout.nz > 1 || scale.voxel[2] != 1) line.accept("spacing", scale.voxel[2]);
    if (scale.frameInterval != 0) line.accept("finterval", scale.frameInterval);
    if (!scale.timeUnit.equals("sec")) line.accept("tunit", scale.timeUnit);
    if (fraction) text.append("min=0.0\nmax=1.0\n");
    return text.toString();
  }

  private static String escape(String text) {
    StringBuilder ascii = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      ascii.append(
          next >= ' ' && next < 127 && next != '\\'
              ? String.valueOf(next)
              : String.format(Locale.ROOT, "\\u%04X", (int) next));
    }
    return ascii.toString();
  }
}
