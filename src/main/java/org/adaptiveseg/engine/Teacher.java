package org.adaptiveseg.engine;

import java.util.Arrays;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.fit.FrameSurvey;
import org.adaptiveseg.fit.InputCheck;
import org.adaptiveseg.fit.SeriesFit;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.learn.Brightness;
import org.adaptiveseg.learn.Classifier;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scale;
import org.adaptiveseg.raster.Scene;

/**
 * Teaches one model on several images. Each is fitted for itself, as those will be that the model
 * meets.
 */
public final class Teacher {
  private final Settings settings;
  private final int labels;
  private final Lesson lesson;
  private final Monitor monitor;
  private ClassParameters guide;
  private ModelOrigin origin;

  public Teacher(Settings given, int labels, int images, Monitor monitor) {
    this.labels = labels;
    this.monitor = monitor;
    settings = given.with(Keys.LABELS, String.valueOf(labels));
    lesson = new Lesson(labels, images, false);
  }

  /** The highest label that a scene's seeds mark. */
  public static int highestMark(Scene scene, Settings settings, Monitor monitor) {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      return Arrays.stream(SceneClasses.surveysOf(scene, workers))
          .mapToInt(FrameSurvey::highestMark)
          .max()
          .orElse(0);
    }
  }

  public void add(Scene whole, Scale scale) {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      Specimen specimen = new Specimen(whole, settings, workers);
      Scene scene = specimen.scene;
      FrameSurvey[] surveys = SceneClasses.surveysOf(scene, workers);
      new InputCheck(scene, settings, guide).check(surveys);
      SeriesFit fit = new SeriesFit(scene.withoutSeeds(), settings, null, workers, Monitor.NONE);
      Brightness first = Brightness.of(scene, 0);
      lesson.add(
          scene,
          fit,
          surveys,
          t -> t == 0 || !settings.get(Keys.DRIFT) ? first : Brightness.of(scene, t).beside(first),
          settings,
          workers);
      if (guide == null) {
        guide = fit.model(0);
        origin = ModelOrigin.of(scene, scale, specimen.inks);
      }
    }
  }

  /** Refuses if the seeds mark only one class. */
  public RunSpec finish() {
    try (Workers workers = new Workers(settings.threads(), monitor)) {
      Classifier classifier = guide == null ? null : lesson.learn(settings, workers);
      if (classifier == null)
        throw new Refusal(
            "The seeds mark fewer than two of the "
                + labels
                + " classes, so there is nothing to learn. Mark each class with its number.");
      return RunSpec.learned(settings, guide.with(classifier), origin);
    }
  }
}
