package org.adaptiveseg.io.maker;

import java.io.IOException;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.io.tiff.TiffPage;

/** The JSON on each of Micro-Manager's pages. Its stacks are described by {@link OmeXml}. */
final class MicroManager {
  static final int TAG = 51123;

  private MicroManager() {}

  static void calibrate(TiffPage page, Scale scale) throws IOException {
    if (!page.has(TAG) || scale.isCalibrated()) return;
    double size =
        Text.parse(
            Xml.find("\"PixelSize(?:Um|_um)\"\\s*:\\s*\"?([\\d.eE+-]{1,40})", page.text(TAG)));
    scale.calibrate(size, size, Double.NaN, Scale.MICROMETRE);
  }
}
