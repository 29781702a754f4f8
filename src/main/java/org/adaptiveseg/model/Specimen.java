package org.adaptiveseg.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.adaptiveseg.classes.drawn.DrawnPixels;
import org.adaptiveseg.classes.drawn.DrawnValue;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;

/** A scene without its drawn pixels, unless the settings keep them. */
public final class Specimen {
  public final Scene scene;

  /** The drawn values of the first frame that has any. */
  public final List<DrawnValue> drawnValues = new ArrayList<>();

  private final long leftOut;
  private final boolean isInDoubt;

  public Specimen(Scene whole, Settings settings, Workers workers) {
    DrawnPixels drawn = new DrawnPixels(whole, workers);
    DrawnPixels unseeded = unseeded(drawn, whole, settings, workers);
    for (int t = 0; settings.excludesDrawn() && t < whole.layout.frames; t++) {
      List<DrawnValue> found = unseeded.findDrawnValues(t);
      drawn.mark(t, whole.layout.box(), found);
      if (unseeded != drawn) unseeded.mark(t, whole.layout.box(), found);
      if (drawnValues.isEmpty()) drawnValues.addAll(found);
    }
    leftOut = drawn.count();
    isInDoubt = unseeded.isInDoubt();
    scene = unseeded.count() > 0 ? whole.without(drawn, unseeded) : whole;
  }

  /**
   * The drawn pixels as found without seeds. Corrections amend the result without seeds, which must
   * not include pixels that strokes reclaim.
   */
  private static DrawnPixels unseeded(
      DrawnPixels drawn, Scene whole, Settings settings, Workers workers) {
    return settings.get(Keys.CORRECT) && whole.hasSeeds(0)
        ? new DrawnPixels(whole.withoutSeeds(), workers)
        : drawn;
  }

  /** What a model of this image should record of it. */
  public ModelOrigin origin(Scale scale, Settings settings) {
    return ModelOrigin.of(scene, scale, drawnValues, settings);
  }

  void report(Messages messages) {
    if (isInDoubt)
      messages.warn(
          Message.Kind.FILE,
          "A large flat area may be padding, or saturated specimen. It was kept as specimen. If it is padding, leave it out with a mask or a selection.");

    if (leftOut == 0) return;
    messages.note(
        Message.Kind.FILE,
        String.format(
            Locale.ROOT,
            "%d pixels (%.1f%%) look drawn or filled in, like a margin or a scale bar, and have label 0."
                + " If they are specimen, set exclude-drawn=false.",
            leftOut,
            100.0 * leftOut / scene.layout.box().voxels() / scene.layout.frames));
  }
}
