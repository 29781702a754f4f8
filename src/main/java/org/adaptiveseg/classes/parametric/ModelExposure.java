package org.adaptiveseg.classes.parametric;

import java.util.Arrays;
import java.util.Locale;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.exposure.Appearance;
import org.adaptiveseg.exposure.Exposure;
import org.adaptiveseg.features.FeatureMap;
import org.adaptiveseg.features.light.ObjectContrast;
import org.adaptiveseg.fit.measure.ModelMatch;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;

/** Decides whether a model follows the exposure of a new image, and tells the user. */
public final class ModelExposure {
  private static final String UNCLEAR =
      "The image is brighter, darker or noisier than the model's, and it cannot be told whether the exposure or the specimen changed."
          + " It was measured by the model's standard. If the exposure changed, save a model from an image like this one.";

  private final Appearance.Verdict verdict;
  private final boolean follows;

  /** Unchanged unless the model follows. */
  public final Exposure exposure;

  /** Null if the model has none. */
  public final Appearance appearance;

  /** The appearance is the model's, and may be null. */
  public ModelExposure(Appearance reference, Scene scene, Settings settings) {
    Appearance.Comparison found = reference == null ? null : reference.compare(scene);
    verdict = found == null ? null : found.verdict;
    follows =
        verdict == Appearance.Verdict.OTHER_EXPOSURE
            && settings.get(Keys.DRIFT)
            && !settings.has(Keys.VALUES);
    exposure = follows ? found.exposure : Exposure.unchanged(scene.layout.channels);
    appearance = follows ? reference.under(exposure) : reference;
  }

  /** Whether the image differs from the model's in a way that no exposure explains. */
  public boolean isUnclear() {
    return verdict == Appearance.Verdict.UNCLEAR;
  }

  /** The model's classes in the values of the new image. */
  public ClassParameters adapt(ClassParameters model) {
    FeatureMap map = follows ? exposure.adapt(model.map) : model.map;
    // Only where the exposure is known does a bright background mean that objects cover the field.
    return model.withMap(
        ObjectContrast.withKnownExposure(map, follows || verdict == Appearance.Verdict.UNCHANGED));
  }

  /** The model is what {@link #adapt} gave. */
  public void report(Scene scene, ClassParameters model, SceneClasses classes) {
    if (!reportChange(classes)) ModelMatch.addWarning(scene, model, classes.warnings);
  }

  /** Returns whether there was a change to tell of. */
  public boolean reportChange(SceneClasses classes) {
    if (follows) {
      classes.notes.add(
          String.format(
              Locale.ROOT,
              "Its exposure is %.2f times that of the model's image, so the classes follow it. To hold them, set drift=false.",
              Arrays.stream(exposure.gains).average().getAsDouble()));
    } else if (verdict == Appearance.Verdict.OTHER_EXPOSURE) {
      classes.warnings.add(
          "The exposure differs from that of the model's image, but the classes are held. To follow it, leave 'drift' on and 'values' out.");
    } else if (verdict == Appearance.Verdict.UNCLEAR) {
      classes.warnings.add(UNCLEAR);
    }
    return verdict == Appearance.Verdict.OTHER_EXPOSURE || isUnclear();
  }
}
