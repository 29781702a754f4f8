package org.adaptiveseg.io;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Layout;
import org.adaptiveseg.raster.Scale;

/** The lines of {@code key=value} in which an ImageJ TIFF keeps its axes and calibration. */
final class ImageJDescription {
  private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9A-Fa-f]{4})");
  private static final String[] AXES = {"x", "y", "z"};

  private final Map<String, String> entries = new HashMap<>();

  ImageJDescription(String text) {
    for (String line : Text.split(text, "[\\r\\n]")) {
      int equals = line.indexOf('=');
      if (equals > 0) entries.put(line.substring(0, equals), unescape(line.substring(equals + 1)));
    }
  }

  static boolean isImageJ(String description) {
    return description.startsWith("ImageJ=") || description.startsWith("SCIFIO=");
  }

  private static String unescape(String text) {
    StringBuffer plain = new StringBuffer();
    Matcher escape = ESCAPE.matcher(text);
    while (escape.find())
      escape.appendReplacement(
          plain,
          Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(escape.group(1), 16))));
    return escape.appendTail(plain).toString();
  }

  private double number(String key, double fallback) {
    double value = Text.parse(entries.getOrDefault(key, ""));
    return Double.isNaN(value) ? fallback : value;
  }

  /** ImageJ calls every plain stack slices, so an explicit 'pages' overrules that. */
  Axes axes(List<TiffPage> pages, Settings settings) throws IOException {
    long channels = (long) number("channels", 1);
    long slices = (long) number("slices", 1);
    long frames = (long) number("frames", 1);
    long images = (long) number("images", pages.size());
    // Colour samples are also counted as channels, though they share a page.
    if (channels == pages.get(0).samples
        && (slices * frames == pages.size() || slices * frames == images)) {
      channels = 1;
      images = slices * frames;
    }
    if (pages.size() > 1 && images > pages.size()) throw Bytes.cutShort();
    boolean plain = channels == 1 && frames == 1;
    if (plain) return Axes.of(Math.max(images, pages.size()), settings.get(Keys.PAGES));
    Axes axes = new Axes("CZT", channels, slices, frames);
    if (axes.planes() != Math.max(images, pages.size())) {
      throw Bytes.damaged(
          "its axes make "
              + axes.planes()
              + " planes, but it has "
              + Math.max(images, pages.size()));
    }
    return axes;
  }

  Scale scale(TiffPage page) throws IOException {
    Scale scale = new Scale();
    int tagUnit = page.number(Tags.RESOLUTION_UNIT, 1);
    String unit =
        entries.getOrDefault(
            "unit",
            tagUnit == 3 ? "cm" : tagUnit == 2 && page.real(Tags.X_RESOLUTION) != 72 ? "inch" : "");
    if (!unit.isEmpty()) {
      scale.voxel[0] = positive(1 / page.real(Tags.X_RESOLUTION), 1);
      scale.voxel[1] = positive(1 / page.real(Tags.Y_RESOLUTION), scale.voxel[0]);
      for (int axis = 0; axis < 3; axis++)
        scale.units[axis] = entries.getOrDefault(AXES[axis] + "unit", unit);
    }
    scale.voxel[2] = positive(Math.abs(number("spacing", 1)), 1);
    for (int axis = 0; axis < 3; axis++) scale.origin[axis] = number(AXES[axis] + "origin", 0);
    scale.frameInterval = number("finterval", 0);
    scale.timeUnit = entries.getOrDefault("tunit", scale.timeUnit);
    return scale;
  }

  static double positive(double value, double fallback) {
    return value > 0 && Double.isFinite(value) ? value : fallback;
  }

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
        line.accept(AXES[axis] + "unit", scale.units[axis]);
      if (scale.origin[axis] != 0) line.accept(AXES[axis] + "origin", scale.origin[axis]);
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
