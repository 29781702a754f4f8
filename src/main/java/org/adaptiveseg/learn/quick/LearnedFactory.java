package org.adaptiveseg.learn.quick;

import java.util.BitSet;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.classes.parametric.ParameterEntries;
import org.adaptiveseg.classes.parametric.ParametricScene;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.SeedCheck;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.FrameRanges;
import org.adaptiveseg.learn.quick.perceptron.ModelSelection;

/** Learns classes from seeds. Where the fitted classes agree with the seeds, it keeps those. */
public final class LearnedFactory implements ClassSourceFactory {
  /**
   * The guide's labels for each class weigh as much as this many seeds. They decide the appearances
   * that no stroke covers, and any stroke outweighs them.
   */
  public static final double GUIDE_SEEDS = 5;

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

    fit.dropIfContradicted();
    SceneClasses learned = learn(scene, fit, GUIDE_SEEDS, settings, workers);
    return learned != null ? learned : new ParametricScene(fit, settings);
  }

  /**
   * Learns from the seeds and from a guide. Null if the guide already explains the seeds.
   *
   * @param guideSeeds the guide's labels for each class weigh as much as this number of seeds
   */
  public static SceneClasses learn(
      Scene scene, SeriesFit guide, double guideSeeds, Settings settings, Workers workers) {
    FrameSurvey[] surveys = FrameSurvey.ofSeededFrames(scene, workers);
    FrameRanges ranges = FrameRanges.of(guide, FrameSurvey.firstMarked(surveys));
    int labels = guide.model(0).labels;
    BitSet unmarked = SeedCheck.unmarked(FrameSurvey.marks(surveys), labels, settings);
    TrainingSet trainingSet = TrainingSet.ofOneImage(labels, unmarked, guideSeeds);
    trainingSet.add(scene, guide, surveys, ranges, settings, workers);
    ModelSelection selection =
        trainingSet.isExplained() && !settings.get(Keys.LEARN).equals("always")
            ? null
            : trainingSet.select(settings, workers);
    if (selection == null) {
      trainingSet.close();
      return null;
    }
    SceneClasses classes =
        new LearnedScene(guide, selection.train(scene.deep, workers), ranges, trainingSet);
    classes.messages.note(Message.Kind.CLASSES, "The classes were learned from the seeds.");
    return classes;
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    if (!ClassifierEntries.arePresent(entries)) return null;
    return ClassifierEntries.read(entries, ParameterEntries.read(entries, settings));
  }
}
