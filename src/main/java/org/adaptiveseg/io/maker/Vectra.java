package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.adaptiveseg.core.raster.Raster;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.common.Axes;
import org.adaptiveseg.io.common.Picture;
import org.adaptiveseg.io.tiff.Tags;
import org.adaptiveseg.io.tiff.TiffPage;
import org.adaptiveseg.io.tiff.TiffRaster;

/**
 * Akoya's and PerkinElmer's QPTIFF: a named page per channel, then thumbnails, levels and the
 * slide's label.
 */
final class Vectra {
  private Vectra() {}

  static boolean wrote(String description) {
    return description.contains("<PerkinElmer-QPI-ImageDescription");
  }

  static Picture picture(List<TiffPage> all) throws IOException {
    List<TiffPage> pages = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (TiffPage page : all) {
      String description = page.text(Tags.DESCRIPTION);
      String type = Xml.find("<ImageType>([^<]{0,80})<", description);
      if (!pages.isEmpty()
          && !(page.isLike(all.get(0)) && (type.isEmpty() || type.equals("FullResolution"))))
        continue;
      pages.add(page);
      names.add(Xml.find("<Name>([^<]{0,200})<", description));
    }
    Raster raster =
        new TiffRaster(pages, Axes.of(pages.size(), "channels"), TiffRaster.Kept.WITHOUT_ALPHA);
    Scale scale = PlainPages.resolution(all.get(0));
    scale.nameChannels(names, raster.layout().channels);
    return new Picture(raster, scale);
  }
}
