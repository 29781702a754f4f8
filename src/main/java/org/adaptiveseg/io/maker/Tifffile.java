package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;

/**
 * The JSON in which Python's tifffile gives an array's shape and, if it was told them, its axes.
 */
final class Tifffile {
  /** A last axis of up to this length is more likely channels than a width. */
  private static final int NARROW = 16;

  private final TiffPage page;
  private final String description;
  private final long[] shape;

  Tifffile(TiffPage page) throws IOException {
    this.page = page;
    description = page.text(Tags.DESCRIPTION);
    String list =
        description.startsWith("{")
            ? Xml.find("\"shape\"\\s*:\\s*\\[([\\d,\\s]{1,200})\\]", description)
            : "";
    List<String> sizes = Text.split(list, ",");
    shape = new long[sizes.size()];
    for (int i = 0; i < shape.length; i++) shape[i] = (long) Text.parse(sizes.get(i));
  }

  /** The number of pages in the series that starts here; 0 if none is described. */
  long pages() {
    double all = 1;
    for (long size : shape) all *= (double) size;
    return shape.length == 0 ? 0 : (long) (all / page.width / page.height / page.samples);
  }

  /**
   * Null unless there are names, and they describe these pages. Appended planes repeat the first's.
   */
  NamedAxes namedAxes(List<TiffPage> pages) {
    String names =
        Xml.find("\"axes\"\\s*:\\s*\"([A-Za-z]{2,12})\"", description).toUpperCase(Locale.ROOT);
    if (names.length() != shape.length
        || pages() == 0
        || !names.contains("X")
        || !names.contains("Y")
        || names.matches("YXS?")) return null;
    if (pages() >= pages.size()) return new NamedAxes(pages, names, shape);
    if (pages.size() % pages() != 0) return null;
    return new NamedAxes(
        pages,
        "Q" + names,
        LongStream.concat(LongStream.of(pages.size() / pages()), Arrays.stream(shape)).toArray());
  }

  /** Why a shape with no names leaves the axes in doubt; null if it does not. */
  String doubt() throws IOException {
    if (shape.length < 3) return null;
    String start = "Its shape " + Arrays.toString(shape) + " names no axes";
    if (page.planar && page.colourSamples().length < page.samples)
      return start + ", and its fourth plane is marked as alpha";
    long leading =
        Arrays.stream(shape).filter(size -> size > 1).count() - (page.samples > 1 ? 3 : 2);
    return leading > 1 || (leading == 1 && page.width <= NARROW && pages() > NARROW) ? start : null;
  }

  /** Users put ImageJ's keys here, though ImageJ does not read them. */
  void calibrate(Scale scale) throws IOException {
    String unit =
        ImageJDescription.unescape(Xml.find("\"unit\"\\s*:\\s*\"([^\"]{1,40})\"", description));
    if (unit.isEmpty() || !Scale.converts(unit, "m")) return;
    double spacing = Text.parse(Xml.find("\"spacing\"\\s*:\\s*([\\d.eE+-]{1,40})", description));
    if (scale.isCalibrated())
      scale.calibrate(
          scale.voxel[0],
          scale.voxel[1],
          spacing * Scale.conversion(unit, scale.units[0]),
          scale.units[0]);
    else if (page.real(Tags.X_RESOLUTION) != 1)
      scale.calibrate(
          1 / page.real(Tags.X_RESOLUTION), 1 / page.real(Tags.Y_RESOLUTION), spacing, unit);
  }
}
