package org.adaptiveseg.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adaptiveseg.base.Text;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;

/**
 * Sorts the pages of a TIFF into series, by the metadata of OME, ImageJ or tifffile, or by size.
 */
final class TiffSeries {
  private static final Pattern SHAPE =
      Pattern.compile("\"shape\"\\s*:\\s*\\[([\\d,\\s]{1,200})\\]");
  private static final Pattern AXES = Pattern.compile("\"axes\"\\s*:\\s*\"([A-Z]{2,8})\"");

  /** In pixels per inch. Anything coarser is a setting for print, not a microscope's pixel size. */
  private static final double FINEST_PRINT = 1200;

  private final List<TiffPage> pages;
  private final Settings settings;
  private final boolean expandPalette;

  TiffSeries(TiffFile file, Settings settings, boolean expandPalette) throws IOException {
    this.pages = file.pages();
    this.settings = settings;
    this.expandPalette = expandPalette;
  }

  List<Picture> pictures() throws IOException {
    String description = pages.get(0).text(Tags.DESCRIPTION);
    if (OmeXml.isOme(description)) return new OmeXml(description, pages).pictures();
    List<Picture> pictures = new ArrayList<>();
    for (List<TiffPage> group : groups()) pictures.add(picture(group));
    return pictures;
  }

  private List<List<TiffPage>> groups() throws IOException {
    List<List<TiffPage>> groups = new ArrayList<>();
    for (TiffPage page : pages) {
      if (page.isAuxiliary()) continue;
      List<TiffPage> home = null;
      for (List<TiffPage> group : groups) {
        if (group.get(0).isLike(page)) home = group;
      }
      // tifffile describes each series on its first page, and also each plane that was appended.
      if (home != null
          && (planesDescribed(page) > 1
              || planesDescribed(home.get(0)) == Math.max(2, home.size()))) home = null;
      if (home == null) {
        home = new ArrayList<>();
        groups.add(home);
      }
      home.add(page);
    }
    if (groups.isEmpty()) groups.add(pages.subList(0, 1));
    List<List<TiffPage>> series = new ArrayList<>();
    for (List<TiffPage> group : groups) {
      boolean described = planesDescribed(group.get(0)) > 0;
      if (described
          || groups.stream().noneMatch(other -> isSmallerCopy(group.get(0), other.get(0))))
        series.add(group);
    }
    return series;
  }

  /**
   * A pyramid level or a thumbnail that is not marked as one: the same shape at half size or less.
   */
  private static boolean isSmallerCopy(TiffPage small, TiffPage large) {
    double factor =
        Math.max(large.width, large.height) / (double) Math.max(small.width, small.height);
    return factor > 1.9
        && Math.abs(large.width / factor - small.width) <= 1.5
        && Math.abs(large.height / factor - small.height) <= 1.5;
  }

  private Picture picture(List<TiffPage> group) throws IOException {
    TiffPage first = group.get(0);
    String description = first.text(Tags.DESCRIPTION);
    if (ImageJDescription.isImageJ(description)) {
      // ImageJ's palettes are always display tables.
      ImageJDescription imageJ = new ImageJDescription(description);
      return new Picture(new TiffRaster(group, imageJ.axes(group, settings)), imageJ.scale(first));
    }
    Raster raster = new TiffRaster(group, axes(group, description));
    long[] map =
        expandPalette && first.photometric == TiffPage.PALETTE
            ? first.integers(Tags.COLOUR_MAP)
            : new long[0];
    Palette palette = map.length >= 6 ? Palette.ofPicture(map) : null;
    return new Picture(palette == null ? raster : palette.expand(raster), scale(first));
  }

  private static double[] describedShape(TiffPage page) throws IOException {
    Matcher shape = SHAPE.matcher(page.text(Tags.DESCRIPTION));
    return shape.find()
        ? Text.split(shape.group(1), ",").stream().mapToDouble(Text::parse).toArray()
        : new double[0];
  }

  /** The number of pages in the series that tifffile describes here; 0 if it describes none. */
  private static long planesDescribed(TiffPage page) throws IOException {
    double[] shape = describedShape(page);
    return shape.length == 0
        ? 0
        : (long)
            (Arrays.stream(shape).reduce(1, (a, b) -> a * b)
                / page.width
                / page.height
                / page.samples);
  }

  private Axes axes(List<TiffPage> group, String description) throws IOException {
    long planes = Math.max(group.size(), planesDescribed(group.get(0)));
    if (planes > group.size() && group.size() > 1) throw Bytes.cutShort();
    double[] shape = describedShape(group.get(0));
    Matcher names = AXES.matcher(description);
    if (names.find() && names.group(1).length() == shape.length) {
      long[] sizes = {1, 1, 1};
      StringBuilder order = new StringBuilder();
      for (int i = names.group(1).indexOf('Y') - 1; i >= 0; i--) {
        int axis = "CZT".indexOf(names.group(1).charAt(i));
        if (axis < 0 || order.indexOf("CZT".substring(axis, axis + 1)) >= 0) continue;
        sizes[axis] = (long) shape[i];
        order.append("CZT".charAt(axis));
      }
      // Planar samples may be named C, and then they share a page.
      if (group.get(0).planar && sizes[0] == group.get(0).samples && sizes[1] * sizes[2] == planes)
        sizes[0] = 1;
      if (sizes[0] * sizes[1] * sizes[2] == planes)
        return new Axes(order.toString(), sizes[0], sizes[1], sizes[2]);
    }
    return Axes.of(planes, settings.get(Keys.PAGES));
  }

  private static Scale scale(TiffPage page) throws IOException {
    Scale scale = new Scale();
    int unit = page.number(Tags.RESOLUTION_UNIT, 2);
    double microns = unit == 3 ? 1e4 : unit == 2 ? 25400 : Double.NaN;
    double width = microns / page.real(Tags.X_RESOLUTION);
    if (width > 0 && width < 25400 / FINEST_PRINT) {
      Arrays.fill(scale.units, "\u00b5m");
      Arrays.fill(scale.voxel, width);
      scale.voxel[1] = ImageJDescription.positive(microns / page.real(Tags.Y_RESOLUTION), width);
    }
    return scale;
  }
}
