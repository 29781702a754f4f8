package org.adaptiveseg.model;

import java.util.stream.Stream;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.survey.SeedCheck;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Text;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scale;
import org.adaptiveseg.core.raster.Scene;

/** The classes of one image: those that are found in it, or a model's as they apply to it. */
public final class Fit implements AutoCloseable {
  /** Without its drawn pixels. */
  public final Scene scene;

  public final SceneClasses classes;

  /** About the file, about the classes, and about whether a given model suits the image. */
  public final Messages messages = new Messages();

  private final Settings settings;
  private final ModelOrigin origin;

  public Fit(Scene whole, Scale scale, RunSpec spec, Workers workers, Monitor monitor) {
    settings = spec.settings;
    spec.check(whole);
    Specimen specimen = new Specimen(spec.inModelUnits(whole), settings, workers);
    scene = specimen.scene;
    classes =
        ClassSources.classesOf(spec.classes, scene, inPixels(settings, scale), workers, monitor);
    ModelOrigin own = specimen.origin(scale, settings);
    origin = own.after(spec);
    messages.warn(Message.Kind.FILE, scale.warnings);
    for (String note : scale.notes) messages.note(Message.Kind.FILE, note);
    if (scene.hasObjects()) GivenObjectOptions.noteIdle(settings, messages);
    specimen.report(messages);
    messages.addAll(classes.messages);
    if (classes.objectWidth > 0)
      messages.note(
          Message.Kind.SIZE,
          "The objects' width is about "
              + Text.brief(classes.objectWidth * scale.voxel[0])
              + " "
              + scale.units[0]
              + ". For others, give 'diameter'.");
    if (scale.isTurned
        && Stream.of(Keys.MASK, Keys.SEEDS, Keys.USE_OBJECTS).anyMatch(settings::has))
      messages.warn(Message.Kind.MARKS, RunSpec.TURNED);
    if (!settings.get(Keys.CORRECT))
      SeedCheck.warnOfUnmarkedBackground(scene, classes.source(0).labels(), messages);
    if (spec.classes != null)
      spec.origin.warnOfDifferences(own, spec, classes.followedGain, messages);
  }

  /** Sources of classes know nothing of the calibration. */
  private static Settings inPixels(Settings settings, Scale scale) {
    Double diameter = settings.get(Keys.DIAMETER);
    return diameter == null
        ? settings
        : settings.with(Keys.DIAMETER, Text.exact(diameter / scale.voxel[0]));
  }

  /** The model of the first frame, where nothing else of a fit is needed. */
  public static RunSpec modelOf(Scene whole, Scale scale, RunSpec spec, Monitor monitor) {
    if (whole.hasObjects()) throw ModelFile.noneOfGivenObjects();
    try (Workers workers = new Workers(spec.settings.threads(), monitor);
        Fit fit = new Fit(whole, scale, spec, workers, monitor)) {
      return fit.model(0);
    }
  }

  /** The classes of one frame, with the settings that are worth saving. */
  public RunSpec model(int frame) {
    return RunSpec.modelOf(settings, classes.source(frame), origin);
  }

  @Override
  public void close() {
    classes.close();
  }
}
