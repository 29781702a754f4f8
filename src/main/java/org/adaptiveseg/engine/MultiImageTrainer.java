package org.adaptiveseg.engine;

import java.util.Arrays;
import java.util.List;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.engine.model.ModelOrigin;
import org.adaptiveseg.engine.model.RunSpec;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.survey.FrameSurvey;

/** Trains one model on the seeds of several images. */
public final class MultiImageTrainer {
  private final Settings settings;
  private final ClassSourceFactory.Training training;
  private final Monitor monitor;
  private ModelOrigin origin;

  public MultiImageTrainer(Settings given, int labels, int images, Monitor monitor) {
    this.monitor = monitor;
    settings = given.with(Keys.LABELS, String.valueOf(labels));
    training = ClassSources.startTraining(settings, images);
  }

  /** The highest label that an image's seeds mark. */
  public static int highestMark(Scene scene, Settings settings, Monitor monitor) {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      return Arrays.stream(FrameSurvey.ofSeededFrames(scene, workers))
          .mapToInt(FrameSurvey::highestMark)
          .max()
          .orElse(0);
    }
  }

  public void add(Scene whole, Scale scale) {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      Specimen specimen = new Specimen(whole, settings, workers);
      training.add(specimen.scene, workers);
      if (origin == null) origin = ModelOrigin.of(whole, scale, specimen.drawnValues);
    }
  }

  /** Adds what the user should know to the notes. Refuses if the seeds mark only one class. */
  public RunSpec finish(List<String> notes) {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      return RunSpec.modelOf(settings, training.finish(workers, notes), origin);
    }
  }
}
