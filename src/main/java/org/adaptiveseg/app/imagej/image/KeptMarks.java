package org.adaptiveseg.app.imagej.image;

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
 * The strokes, the edits, the class names, the objects' width, the model that was learned on it,
 * and the choice of other seeds and of given objects of one image. They are kept as its properties,
 * so they are still there when the dialog is opened again, and ImageJ saves them in a TIFF.
 */
public final class KeptMarks {
  private static final String PREFIX = "adaptiveseg.";
  private static final String SIZE = PREFIX + "size";

  private final ImagePlus image;

  public KeptMarks(ImagePlus image) {
    this.image = image;
  }

  private static boolean isDrawn(Option<?> option) {
    return option.equals(Keys.STROKES) || option.equals(Keys.EDITS);
  }

  private String size() {
    return Arrays.toString(image.getDimensions());
  }

  /** Empty if nothing is kept. Strokes no longer fit an image that was cropped or resliced. */
  public String text(Option<?> option) {
    String kept = image.getProp(PREFIX + option.key());
    return kept == null || (isDrawn(option) && !size().equals(image.getProp(SIZE))) ? "" : kept;
  }

  public List<Stroke> strokes() {
    try {
      return Arrays.asList(
          Settings.DEFAULTS.with(Keys.STROKES, text(Keys.STROKES)).get(Keys.STROKES));
    } catch (Refusal none) {
      return Collections.emptyList();
    }
  }

  public void keep(Option<?> option, String text) {
    image.setProp(PREFIX + option.key(), text.isEmpty() ? null : text);
    if (isDrawn(option) && !text.isEmpty()) image.setProp(SIZE, size());
  }
}
