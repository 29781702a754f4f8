package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffRaster;

/**
 * Aperio's SVS: a tiled page for each level, among pages for the thumbnail and the slide's label.
 */
final class Aperio {
  private Aperio() {}

  static boolean wrote(String description) {
    return description.startsWith("Aperio ");
  }

  static Picture picture(List<TiffPage> pages, int level) throws IOException {
    TiffPage finest = pages.get(0);
    List<TiffPage> levels =
        pages.stream()
            .filter(page -> page.equals(finest) || (page.isTiled() && page.width < finest.width))
            .collect(Collectors.toList());
    if (level >= levels.size())
      throw new IOException(
          "'level' is "
              + level
              + ", but the slide has the levels 0 to "
              + (levels.size() - 1)
              + ".");
    Scale scale = new Scale();
    scale.calibrate(
        Text.parse(Xml.find("\\|\\s*MPP = ([\\d.,]{1,30})", finest.text(Tags.DESCRIPTION))),
        Double.NaN,
        Double.NaN,
        Scale.MICROMETRE);
    if (!scale.isCalibrated()) scale.warnings.add(PlainPages.unreadSize("Aperio"));
    if (pages.stream().filter(finest::isLike).count() > 1)
      scale.warnings.add("The slide has several focal planes, of which only the first was read.");
    return new Picture(
            new TiffRaster(
                levels.subList(level, level + 1), Axes.of(1, "z"), TiffRaster.Kept.WITHOUT_ALPHA),
            scale)
        .reducedFrom(finest.width);
  }
}
