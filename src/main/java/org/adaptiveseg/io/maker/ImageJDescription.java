package org.adaptiveseg.io.maker;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ByteProcessor;
import ij.process.ShortProcessor;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Rasters;
import org.adaptiveseg.io.common.Samples;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffRaster;

/** The lines of {@code key=value} in which an ImageJ TIFF keeps its axes and calibration. */
final class ImageJDescription {
  private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9A-Fa-f]{4})");
  private static final String[] AXES = {"x", "y", "z"};

  private static final int MOST_COEFFICIENTS = 9;

  private final Map<String, String> entries = new HashMap<>();

  ImageJDescription(String text) {
    for (String line : Text.lines(text)) {
      int equals = line.indexOf('=');
      if (equals > 0) entries.put(line.substring(0, equals), unescape(line.substring(equals + 1)));
    }
  }

  static boolean isImageJ(String description) {
    return description.startsWith("ImageJ=");
  }

  static String unescape(String text) {
    StringBuffer plain = new StringBuffer();
    Matcher escape = ESCAPE.matcher(text);
    while (escape.find())
      escape.appendReplacement(
          plain,
          Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(escape.group(1), 16))));
    return escape.appendTail(plain).toString();
  }

  String text(String key) {
    return entries.getOrDefault(key, "");
  }

  private double number(String key, double fallback) {
    double value = Text.parse(entries.getOrDefault(key, ""));
    return Double.isNaN(value) ? fallback : value;
  }

  /**
   * ImageJ calls the planes of every plain stack slices, so an explicit 'pages' overrides that.
   * Palettes are ignored, as ImageJ's are only display tables.
   */
  Picture picture(List<TiffPage> pages, Settings settings) throws IOException {
    TiffPage first = pages.get(0);
    Raster raster = new TiffRaster(pages, axes(pages, settings), TiffRaster.Kept.WITHOUT_ALPHA);
    Scale scale = scale(first);
    scale.nameChannels(
        ImageJLabels.ofChannels(first, raster.layout().channels), raster.layout().channels);
    return new Picture(calibrated(raster, first), scale);
  }

  /** Applies a calibration of values, which is also how ImageJ stores signed 16 bits. */
  private Raster calibrated(Raster stored, TiffPage page) throws IOException {
    int function = (int) number("cf", Calibration.NONE);
    if (function == Calibration.NONE
        || page.format != Samples.UNSIGNED
        || page.bits > 16
        || page.samples > 1) return stored;
    double[] coefficients =
        IntStream.range(0, MOST_COEFFICIENTS).mapToDouble(i -> number("c" + i, 0)).toArray();
    boolean known =
        (function >= 0 && function <= Calibration.EXP_RECOVERY)
            || function == Calibration.UNCALIBRATED_OD;
    if (!known) throw new Unsupported("ImageJ's calibration function " + function);
    Calibration calibration =
        new ImagePlus("", page.bits > 8 ? new ShortProcessor(1, 1) : new ByteProcessor(1, 1))
            .getCalibration();
    calibration.setFunction(function, coefficients, "", text("zeroclip").equals("true"));
    float[] table = calibration.getCTable();
    return table == null ? stored : Rasters.lookedUp(stored, table);
  }

  private Axes axes(List<TiffPage> pages, Settings settings) throws IOException {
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
    String order = text("order").toUpperCase(Locale.ROOT).replace("XY", "");
    Axes axes =
        new Axes(order.matches("CTZ|ZCT|ZTC|TCZ|TZC") ? order : "CZT", channels, slices, frames);
    if (axes.planes() != Math.max(images, pages.size())) {
      throw Bytes.damaged(
          "its axes make "
              + axes.planes()
              + " planes, but it has "
              + Math.max(images, pages.size()));
    }
    return axes;
  }

  private Scale scale(TiffPage page) throws IOException {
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
    // ImageJ omits a spacing of 1. Bio-Formats omits any spacing and also the unit, so there the
    // pixel width is assumed.
    scale.voxel[2] =
        positive(Math.abs(number("spacing", 0)), entries.containsKey("unit") ? 1 : scale.voxel[0]);
    scale.stepAssumed = number("spacing", 0) == 0 && scale.voxel[0] != 1;
    for (int axis = 0; axis < 3; axis++) scale.origin[axis] = number(AXES[axis] + "origin", 0);
    scale.frameInterval = number("finterval", 0);
    scale.timeUnit = entries.getOrDefault("tunit", scale.timeUnit);
    return scale;
  }

  private static double positive(double value, double fallback) {
    return Scale.isSize(value) ? value : fallback;
  }
}
