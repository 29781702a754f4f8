package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.common.Unsupported;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffFile;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffRaster;

/**
 * MetaMorph's STK, whose planes follow one directory, and its MetaSeries TIFF, with XML on each
 * page.
 */
final class MetaMorph {
  private static final int SETTINGS = 33628;
  private static final int PLANES = 33629;
  private static final int WAVELENGTHS = 33630;

  /**
   * For each plane: the z distance as a fraction, and the day and time of creation and of change.
   */
  private static final int PLANE_BYTES = 24;

  // The numbers of the settings.
  private static final int IS_CALIBRATED = 3;
  private static final int PIXEL_WIDTH = 4;
  private static final int PIXEL_HEIGHT = 5;
  private static final int UNIT = 6;

  private static final int LONGEST_UNIT = 64;

  private MetaMorph() {}

  static boolean isStack(List<TiffPage> pages) {
    return pages.size() == 1 && pages.get(0).count(PLANES) > 1;
  }

  static Picture stack(TiffPage page, Settings settings) throws IOException {
    long count = page.count(PLANES);
    if (count > page.file.size) throw Bytes.cutShort();
    ByteBuffer planes = page.block(PLANES, PLANE_BYTES * count);
    if (page.compression != TiffPage.UNCOMPRESSED)
      throw new Unsupported("a compressed MetaMorph stack");
    double step = Math.abs(fraction(planes, 0));
    long wavelengths =
        page.count(WAVELENGTHS) != count
            ? 1
            : distinctFractions(page.block(WAVELENGTHS, 8 * count));
    boolean timed = planes.getLong(8) != planes.getLong(PLANE_BYTES + 8);
    String meaning =
        settings.has(Keys.PAGES)
            ? settings.get(Keys.PAGES)
            : wavelengths == count ? "channels" : step > 0 || !timed ? "z" : "time";
    Scale scale = new Scale();
    calibrate(page, step, scale);
    Picture picture =
        new Picture(
            new TiffRaster(
                Collections.singletonList(page),
                Axes.of(count, meaning),
                TiffRaster.Kept.WITHOUT_ALPHA),
            scale);
    boolean mixed = wavelengths > 1 && wavelengths < count && !settings.has(Keys.PAGES);
    return mixed ? picture.guessed("Its planes are of " + wavelengths + " wavelengths") : picture;
  }

  private static long distinctFractions(ByteBuffer fractions) {
    return IntStream.range(0, fractions.limit() / 8)
        .mapToDouble(i -> fraction(fractions, 8 * i))
        .distinct()
        .count();
  }

  private static double fraction(ByteBuffer data, int at) {
    return data.getInt(at) / (double) (data.getInt(at + 4) & 0xffffffffL);
  }

  /** The settings are pairs of a number and a value, or of a number and the place of its value. */
  static void calibrate(TiffPage page, double step, Scale scale) throws IOException {
    long count = page.count(SETTINGS);
    if (count < 3 || count > page.file.size / 8) return;
    ByteBuffer pairs = page.block(SETTINGS, 8 * count);
    long[] values = new long[UNIT + 1];
    values[IS_CALIBRATED] = 1;
    for (int at = 0; at < pairs.limit(); at += 8) {
      int number = pairs.getInt(at);
      if (number >= 0 && number <= UNIT) values[number] = pairs.getInt(at + 4) & 0xffffffffL;
    }
    if (values[IS_CALIBRATED] == 0 || values[PIXEL_WIDTH] < 8 || values[PIXEL_HEIGHT] < 8) return;
    TiffFile file = page.file;
    int length = values[UNIT] < 8 ? 0 : file.read(values[UNIT], 4).getInt();
    String unit =
        length < 1 || length > LONGEST_UNIT ? "" : file.text(values[UNIT] + 4, length).trim();
    if (!Scale.converts(unit, "m")) return;
    // The focus motor counts in micrometres, whatever the pixels are measured in.
    scale.calibrate(
        fraction(file.read(values[PIXEL_WIDTH], 8), 0),
        fraction(file.read(values[PIXEL_HEIGHT], 8), 0),
        step * Scale.conversion(Scale.MICROMETRE, unit),
        unit);
  }

  static boolean isSeries(String description) {
    return description.startsWith("<MetaData>") && description.contains("<prop ");
  }

  static Picture series(List<TiffPage> pages, Settings settings) throws IOException {
    List<String> lights = new ArrayList<>();
    double[] heights = new double[pages.size()];
    for (int i = 0; i < heights.length; i++) {
      String description = pages.get(i).text(Tags.DESCRIPTION);
      String light = property(description, "_IllumSetting_");
      lights.add(light.isEmpty() ? property(description, "wavelength") : light);
      heights[i] = Text.parse(property(description, "z-position"));
    }
    long kinds = lights.stream().filter(light -> !light.isEmpty()).distinct().count();
    double step = Math.abs(heights[heights.length - 1] - heights[0]) / (heights.length - 1);
    String meaning =
        settings.has(Keys.PAGES)
            ? settings.get(Keys.PAGES)
            : kinds == pages.size() ? "channels" : step == 0 ? "time" : "z";
    Raster raster =
        new TiffRaster(pages, Axes.of(pages.size(), meaning), TiffRaster.Kept.WITHOUT_ALPHA);
    String first = pages.get(0).text(Tags.DESCRIPTION);
    String unit = property(first, "spatial-calibration-units");
    Scale scale = new Scale();
    if (!property(first, "spatial-calibration-state").equals("off") && Scale.converts(unit, "m")) {
      scale.calibrate(
          Text.parse(property(first, "spatial-calibration-x")),
          Text.parse(property(first, "spatial-calibration-y")),
          step * Scale.conversion(Scale.MICROMETRE, unit),
          unit);
    }
    if (meaning.equals("channels")) scale.nameChannels(lights, raster.layout().channels);
    Picture picture = new Picture(raster, scale);
    return kinds > 1 && kinds < pages.size() && !settings.has(Keys.PAGES)
        ? picture.guessed("Its pages are of " + kinds + " illuminations")
        : picture;
  }

  private static String property(String description, String id) {
    return Xml.find("id=\"" + id + "\"[^<>]{0,80}?value=\"([^\"]{0,200})\"", description);
  }
}
