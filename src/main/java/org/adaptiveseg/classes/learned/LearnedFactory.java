package org.adaptiveseg.classes.learned;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.learned.features.IntensityRange;
import org.adaptiveseg.classes.learned.perceptron.Classifier;
import org.adaptiveseg.classes.parametric.ParameterEntries;
import org.adaptiveseg.classes.parametric.ParametricScene;
import org.adaptiveseg.fit.series.SeriesFit;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.survey.FrameSurvey;

/** Learns classes from seeds. Where the fitted classes agree with the seeds, it keeps those. */
public final class LearnedFactory implements ClassSourceFactory {
  /** For the service loader. */
  public LearnedFactory() {}

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    boolean always = settings.get(Keys.LEARN).equals("always");
    if (always && !scene.hasSeeds(0))
      throw new Refusal(
          "learn=always needs seeds. Mark each class with a stroke, or leave 'learn' out.");
    if (!scene.hasSeeds(0) || !settings.allowsLearning()) return null;
    SeriesFit fit = new SeriesFit(scene, settings, null, workers, monitor);
    int labels = fit.model(0).labels;
    if (labels < 2 || fit.isBlank()) return new ParametricScene(fit, settings);

    FrameSurvey[] surveys =
        IntStream.range(0, scene.layout.frames).mapToObj(fit::survey).toArray(FrameSurvey[]::new);
    IntensityRange first = IntensityRange.of(scene, 0);
    fit.dropIfContradicted();
    TrainingSet trainingSet = new TrainingSet(labels, 1, true);
    trainingSet.add(
        scene,
        fit,
        surveys,
        IntensityRange.ofFrames(scene, first, settings.get(Keys.DRIFT)),
        settings,
        workers);
    Classifier classifier =
        trainingSet.isExplained() && !always ? null : trainingSet.learn(settings, workers);
    if (classifier == null) {
      trainingSet.close();
      return new ParametricScene(fit, settings);
    }
    SceneClasses classes =
        new LearnedScene(fit, classifier.calibratedTo(first), settings, trainingSet);
    classes.notes.add("The classes were learned from the seeds.");
    if (classifier.numbers.length < labels)
      classes.warnings.add(
          "Only the classes "
              + Arrays.toString(classifier.numbers)
              + " were found. Mark the others with seeds.");
    return classes;
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    if (!ClassifierEntries.arePresent(entries)) return null;
    ClassParameters guide = ParameterEntries.read(entries, settings);
    return new LearnedClasses(
        guide, ClassifierEntries.read(entries, guide.channels(), guide.labels));
  }

  @Override
  public Training startTraining(Settings settings, int images) {
    return new FolderTraining(settings, images);
  }
}
