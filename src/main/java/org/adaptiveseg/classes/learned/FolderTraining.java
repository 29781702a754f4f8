package org.adaptiveseg.classes.learned;

import java.util.List;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.learned.features.IntensityRange;
import org.adaptiveseg.classes.learned.perceptron.Classifier;
import org.adaptiveseg.fit.series.SeriesFit;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.survey.FrameSurvey;
import org.adaptiveseg.survey.InputCheck;

/**
 * Trains one classifier on several images. The guide is fitted on each image alone, as it will be
 * on the images that the model is applied to.
 */
final class FolderTraining implements ClassSourceFactory.Training {
  private final Settings settings;
  private final int labels;
  private final TrainingSet trainingSet;
  private ClassParameters firstGuide;

  FolderTraining(Settings settings, int images) {
    this.settings = settings;
    labels = settings.get(Keys.LABELS);
    trainingSet = new TrainingSet(labels, images, false);
  }

  @Override
  public void add(Scene scene, Workers workers) {
    if (firstGuide != null) InputCheck.checkChannels(scene, firstGuide.channels(), settings);
    FrameSurvey[] surveys = FrameSurvey.ofSeededFrames(scene, workers);
    new InputCheck(scene, settings, 0).check(surveys);
    SeriesFit fit = new SeriesFit(scene.withoutSeeds(), settings, null, workers, Monitor.NONE);
    trainingSet.add(
        scene,
        fit,
        surveys,
        IntensityRange.ofFrames(scene, IntensityRange.of(scene, 0), settings.get(Keys.DRIFT)),
        settings,
        workers);
    if (firstGuide == null) firstGuide = fit.model(0);
  }

  @Override
  public ClassSource finish(Workers workers, List<String> notes) {
    Classifier classifier = firstGuide == null ? null : trainingSet.learn(settings, workers);
    if (classifier == null)
      throw new Refusal(
          "The seeds mark fewer than two of the "
              + labels
              + " classes, so there is nothing to learn. Mark each class with its number.");
    if (classifier.onlyRenamesGuide(labels))
      notes.add(
          "On images left out, learning did little better than the fitted classes, so it only names those. To insist, set learn=always.");
    return new LearnedClasses(firstGuide, classifier);
  }
}
