package org.adaptiveseg.model;

import java.util.Arrays;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.fit.measure.ModelMatch;
import org.adaptiveseg.classes.parametric.ParameterEntries;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;

/** Converts a model of an older format as it is read. No other class knows those formats. */
final class OldFormats {
  /** Format 1 did not store the weight of outlines in a texture, as it was always this. */
  private static final float TEXTURE_WEIGHT = 300;

  private OldFormats() {}

  /** Adds the lines that today's format has, with the values that the older one implied. */
  static void upgrade(ModelEntries entries, int format) {
    if (format < 2) toFormat2(entries);
    if (format < 3) entries.putText(ParameterEntries.HOLDS, "yes");
    for (String row : Arrays.asList("medians", "ranges", "noise")) {
      if (format < 3 && entries.has("learned channel " + row))
        entries.putText("noisiest channel " + row, entries.text("learned channel " + row));
    }
    if (format < 4 && entries.has("network")) entries.putText("network widths", "8 16 32 48 64");
  }

  private static void toFormat2(ModelEntries entries) {
    entries.putText(
        ModelFile.SETTINGS,
        entries.text(ModelFile.SETTINGS) + " " + Keys.EXCLUDE_DRAWN.key() + "=false");
    entries.put(ParameterEntries.EDGES, TEXTURE_WEIGHT, 0, 0);
    entries.putText(ParameterEntries.DETAIL, "yes");
    // The command line ignored a file's value calibration, and the plugin applied it. A model does
    // not say which of them saved it.
    entries.putText(ModelOrigin.UNITS, "stored or calibrated");
  }

  /** The scene with or without its value calibration, whichever fits the classes better. */
  static Scene inFittingUnits(Scene scene, ClassSource classes, Settings settings) {
    if (scene.image.stored() == scene.image) return scene;
    ModelEntries entries = new ModelEntries();
    classes.save(entries);
    ClassParameters model = ParameterEntries.read(entries, settings);
    Scene stored = scene.asStored();
    return ModelMatch.misfit(stored, 0, model) < ModelMatch.misfit(scene, 0, model)
        ? stored
        : scene;
  }
}
