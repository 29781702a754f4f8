package org.adaptiveseg.io.maker;

import java.io.IOException;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.tiff.TiffPage;

/** FEI's and Thermo Fisher's electron microscopes: sections of keys, with sizes in metres. */
final class Fei {
  private static final int[] TAGS = {34682, 34680};

  private Fei() {}

  static void calibrate(TiffPage page, Scale scale) throws IOException {
    for (int tag : TAGS) {
      if (!page.has(tag)) continue;
      String text = page.text(tag);
      // Each beam's section has a pixel size too, but that under [Scan] is the image's.
      String scan = text.substring(Math.max(0, text.indexOf("[Scan]")));
      double width = value("PixelWidth", scan);
      scale.calibrateInMetres(width, value("PixelHeight", scan), Double.NaN);
      if (!Scale.isSize(width)) scale.warnings.add(PlainPages.unreadSize("FEI"));
      return;
    }
  }

  private static double value(String key, String text) {
    return Text.parse(Xml.find("(?m)^" + key + " ?=([^\\r\\n]{1,40})", text));
  }
}
