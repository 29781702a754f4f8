package org.adaptiveseg.io.maker;

import java.io.IOException;
import java.util.List;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.tiff.TiffPage;

/** Zeiss SmartSEM: a line with a key, and then a line with its name, value and unit. */
final class ZeissSem {
  private static final int TAG = 34118;

  /** AP_PIXEL_SIZE is that of the screen, which is this wide. */
  private static final double SCREEN = 1024;

  private ZeissSem() {}

  static void calibrate(TiffPage page, Scale scale) throws IOException {
    if (!page.has(TAG)) return;
    String text = page.text(TAG);
    double size = metres("AP_IMAGE_PIXEL_SIZE", text);
    if (!Scale.isSize(size)) size = metres("AP_PIXEL_SIZE", text) * SCREEN / page.width;
    scale.calibrateInMetres(size, size, Double.NaN);
    if (!Scale.isSize(size)) scale.warnings.add(PlainPages.unreadSize("Zeiss"));
  }

  private static double metres(String key, String text) {
    List<String> words =
        Text.split(Xml.find(key + "\\s{1,4}[^=\\r\\n]{0,80}=([^\\r\\n]{1,80})", text), " ");
    return words.size() == 2 && Scale.converts(words.get(1), "m")
        ? Text.parse(words.get(0)) * Scale.conversion(words.get(1), "m")
        : Double.NaN;
  }
}
