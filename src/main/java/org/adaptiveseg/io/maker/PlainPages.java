package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.util.List;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Bytes;
import org.adaptiveseg.io.common.Palette;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffRaster;

/**
 * TIFF pages without metadata on their axes. They are slices unless 'pages' says otherwise, with a
 * warning where that is doubtful.
 */
final class PlainPages {
  private PlainPages() {}

  static Picture picture(List<TiffPage> pages, Settings settings, boolean expandPalette)
      throws IOException {
    TiffPage first = pages.get(0);
    Tifffile array = new Tifffile(first);
    long planes = Math.max(pages.size(), array.pages());
    if (planes > pages.size() && pages.size() > 1) throw Bytes.cutShort();
    Raster raster =
        new TiffRaster(
            pages, Axes.of(planes, settings.get(Keys.PAGES)), TiffRaster.Kept.WITHOUT_ALPHA);
    long[] map =
        expandPalette && first.photometric == TiffPage.PALETTE
            ? first.integers(Tags.COLOUR_MAP)
            : new long[0];
    Palette palette = map.length >= 6 ? Palette.ofPicture(map) : null;
    Picture picture = new Picture(palette == null ? raster : palette.expand(raster), scale(first));
    String maker = UnknownMakers.of(first);
    if (maker != null && !picture.scale.isCalibrated() && picture.scale.warnings.isEmpty())
      picture.scale.warnings.add(unreadSize(maker));
    if (settings.has(Keys.PAGES)) return picture;
    if (maker != null && planes > 1)
      return picture.guessed("Its axes are in " + maker + " metadata that is not read");
    if (first.has(Tags.SUB_DIRECTORIES) && first.isAuxiliary())
      return picture.guessed("Its first page is a reduced copy of one that is not read");
    return array.doubt() == null ? picture : picture.guessed(array.doubt());
  }

  static String unreadSize(String maker) {
    return "Its "
        + maker
        + " metadata gave no pixel size here. To be sure of sizes, open it in Fiji with Bio-Formats, or set the scale there.";
  }

  /** The scale from the resolution tags, overridden by any maker's metadata. */
  static Scale scale(TiffPage page) throws IOException {
    Scale scale = resolution(page);
    new Tifffile(page).calibrate(scale);
    MetaMorph.calibrate(page, Double.NaN, scale);
    MicroManager.calibrate(page, scale);
    ZeissSem.calibrate(page, scale);
    Fei.calibrate(page, scale);
    return scale;
  }

  static Scale resolution(TiffPage page) throws IOException {
    Scale scale = new Scale();
    int unit = page.number(Tags.RESOLUTION_UNIT, 2);
    double microns = unit == 3 ? 1e4 : unit == 2 ? 25400 : Double.NaN;
    double width = microns / page.real(Tags.X_RESOLUTION);
    if (width < Scale.FINEST_PRINT)
      scale.calibrate(width, microns / page.real(Tags.Y_RESOLUTION), Double.NaN, Scale.MICROMETRE);
    return scale;
  }
}
