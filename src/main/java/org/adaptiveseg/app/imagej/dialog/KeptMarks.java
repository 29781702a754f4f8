package org.adaptiveseg.app.imagej.dialog;

import ij.ImagePlus;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Option;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.option.Stroke;

/**
 * The strokes, the class names and the choice of other seeds of one image. They are kept as its
 * properties, so they are still there when the dialog is opened again, and ImageJ saves them in a
 * TIFF.
 */
final class KeptMarks {
  private static final String PREFIX = "adaptiveseg.";
  private static final String SIZE = PREFIX + "size";

  private final ImagePlus image;

  KeptMarks(ImagePlus image) {
    this.image = image;
  }

  private String size() {
    return Arrays.toString(image.getDimensions());
  }

  /** Empty if nothing is kept. Strokes no longer fit an image that was cropped or resliced. */
  String text(Option<?> option) {
    String kept = image.getProp(PREFIX + option.key());
    return kept == null || (option.equals(Keys.STROKES) && !size().equals(image.getProp(SIZE)))
        ? ""
        : kept;
  }

  List<Stroke> strokes() {
    try {
      return Arrays.asList(
          Settings.DEFAULTS.with(Keys.STROKES, text(Keys.STROKES)).get(Keys.STROKES));
    } catch (Refusal none) {
      return Collections.emptyList();
    }
  }

  void keep(Option<?> option, String text) {
    image.setProp(PREFIX + option.key(), text.isEmpty() ? null : text);
    if (option.equals(Keys.STROKES)) image.setProp(SIZE, text.isEmpty() ? null : size());
  }
}
