package org.adaptiveseg.engine;

import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Objects;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.fit.ModelMatch;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Option;
import org.adaptiveseg.option.Option.Role;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Raster;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.raster.StrokeRaster;

/** How to segment: the settings, and the classes if they are known already. */
public final class RunSpec {
  public final Settings settings;

  /** Null if the classes are to be fitted. */
  public final ClassParameters model;

  final ModelOrigin origin;

  RunSpec(Settings settings, ClassParameters model, ModelOrigin origin) {
    this.origin = origin;
    this.settings = settings;
    this.model = model;
  }

  /** Loads the model that the settings name, if any. */
  public static RunSpec of(Settings settings) {
    RunSpec spec =
        settings.has(Keys.MODEL)
            ? ModelFile.load(Paths.get(settings.get(Keys.MODEL))).overriddenBy(settings)
            : new RunSpec(settings, null, ModelOrigin.UNKNOWN);
    spec.checkObjects();
    if (settings.get(Keys.LEARN).equals("always")
        && (spec.model != null || !allowsLearning(settings)))
      throw new Refusal(
          "learn=always does not go with 'model', 'values', 'data' or method=paper. Leave one of them out.");
    return spec;
  }

  public static boolean allowsLearning(Settings settings) {
    return !settings.get(Keys.LEARN).equals("never")
        && !settings.isPaper()
        && settings.isIntensities()
        && !settings.has(Keys.VALUES);
  }

  /** Refuses what can be seen to be wrong before any image is. */
  private void checkObjects() {
    if (!settings.findsObjects()) return;
    Double least = settings.get(Keys.MIN_SIZE);
    Double most = settings.get(Keys.MAX_SIZE);
    if (least != null && most != null && least > most)
      throw new Refusal(
          "'min-size' is greater than 'max-size', so no object could be kept. Change one of them.");
    boolean counted = settings.has(Keys.LABELS) && settings.get(Keys.LABELS) != Keys.AUTO;
    if (counted)
      checkClassNumber(Keys.OBJECTS, settings.get(Keys.OBJECTS), settings.get(Keys.LABELS));
  }

  void checkClassNumbers(int labels) {
    if (settings.names().size() > labels && settings.get(Keys.LABELS) != Keys.AUTO)
      throw new Refusal(
          "'names' gives "
              + settings.names().size()
              + " names, but there are only "
              + labels
              + " labels. A name cannot hold a comma.");
    for (int label : settings.get(Keys.BINARY)) checkClassNumber(Keys.BINARY, label, labels);
    checkClassNumber(Keys.OBJECTS, settings.get(Keys.OBJECTS), labels);
  }

  private static void checkClassNumber(Option<?> option, int label, int labels) {
    if (label > labels) {
      throw new Refusal(
          "'"
              + option.name
              + "' asks for class "
              + label
              + ", but there are only "
              + labels
              + " labels. Choose one of them, or raise 'labels'.");
    }
  }

  /** What is worth saving of a run: its classes, and the settings that shaped the labels. */
  static RunSpec learned(Settings settings, ClassParameters model, ModelOrigin origin) {
    Settings method = settings.only(Role.METHOD).spelledOut();
    if (settings.has(Keys.NAMES)) method = method.with(Keys.NAMES, settings.get(Keys.NAMES));
    // Only auto can ask for one label.
    String labels = model.labels == 1 ? "auto" : String.valueOf(model.labels);
    return new RunSpec(method.with(Keys.LABELS, labels), model, origin);
  }

  /** The same classes with further options, which win unless the classes rest on them. */
  public RunSpec overriddenBy(Settings given) {
    for (Option<?> option :
        Arrays.<Option<?>>asList(Keys.METHOD, Keys.DATA, Keys.VALUES, Keys.SCALE)) {
      if (given.has(option) && !Objects.deepEquals(given.get(option), settings.get(option))) {
        throw new Refusal(
            "Option '"
                + option.name
                + "' differs from what the model was saved with. Leave it out, or save a new model.");
      }
    }
    return new RunSpec(given.over(settings), model, origin);
  }

  public RunSpec onThreads(int threads) {
    return new RunSpec(settings.with(Keys.THREADS, String.valueOf(threads)), model, origin);
  }

  /** The scene in the numbers that the model was made on. */
  Scene suited(Scene scene) {
    if (!origin.mayBeUncalibrated || scene.image.stored() == scene.image) return scene;
    Scene stored = scene.asStored();
    return ModelMatch.misfit(stored, model) < ModelMatch.misfit(scene, model) ? stored : scene;
  }

  /** The mask and the seeds may be null. */
  public Scene scene(Raster image, Scale scale, Raster mask, Raster seeds) {
    return new Scene(
        image,
        scale.voxelInOneUnit(),
        settings.get(Keys.CHANNELS),
        settings.get(Keys.STACK).equals("slices"),
        mask,
        StrokeRaster.of(image.layout(), settings.get(Keys.STROKES), seeds));
  }
}
