package org.adaptiveseg.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.base.Refusal;
import org.adaptiveseg.fit.FrameSurvey;
import org.adaptiveseg.fit.InputCheck;
import org.adaptiveseg.fit.SeriesFit;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.learn.Brightness;
import org.adaptiveseg.learn.Classifier;
import org.adaptiveseg.model.ClassParameters;
import org.adaptiveseg.model.LearnedBlock;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.raster.Scene;

/** The classes of each frame of a scene: fitted, given by a model, or learned from its seeds. */
final class SceneClasses implements AutoCloseable {
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  private final Scene scene;
  private final Settings settings;
  private final SeriesFit fit;
  private final Map<Integer, Brightness> brightness = new HashMap<>();
  private Classifier classifier;
  private Lesson lesson;

  SceneClasses(Scene scene, RunSpec recipe, Workers workers, Monitor monitor) {
    this.scene = scene;
    settings = recipe.settings;
    ClassParameters given = recipe.model;
    classifier = given == null ? null : given.classifier;
    if (classifier != null) given = suited(given);
    boolean anew = classifier != null && given == null;
    fit = new SeriesFit(anew ? scene.withoutSeeds() : scene, settings, given, workers, monitor);
    if (anew && scene.hasSeeds(0))
      new InputCheck(scene, settings, recipe.model).check(surveysOf(scene, workers));
    if (given == null && !anew && mayLearn(scene, settings)) learn(workers);
    // Doubts about a guide are none about what was learned.
    if (classifier == null || fit.isBlank()) warnings.addAll(fit.warnings());
  }

  /** Null if the guide is to be fitted on this image. */
  private ClassParameters suited(ClassParameters given) {
    Brightness own = Brightness.of(scene, 0).beside(classifier.brightness);
    if (given.awaitsImage()) {
      classifier = classifier.setFor(own);
      return null;
    }
    if (!settings.get(Keys.DRIFT) || !own.hasOtherGain(classifier.brightness)) return given;
    notes.add(
        "Its brightness is not that of the model's image, so the learned classes follow it. To hold them, set drift=false.");
    ClassParameters moved = given.movedTo(own);
    classifier = moved.classifier;
    return moved;
  }

  static FrameSurvey[] surveysOf(Scene scene, Workers workers) {
    return IntStream.range(0, scene.layout.frames)
        .filter(scene::hasSeeds)
        .mapToObj(t -> FrameSurvey.of(scene, t, workers))
        .toArray(FrameSurvey[]::new);
  }

  static boolean mayLearn(Scene scene, Settings settings) {
    if (settings.get(Keys.LEARN).equals("always") && !scene.hasSeeds(0))
      throw new Refusal(
          "learn=always needs seeds. Mark each class with a stroke, or leave 'learn' out.");
    return scene.hasSeeds(0) && RunSpec.allowsLearning(settings);
  }

  private void learn(Workers workers) {
    int labels = fit.model(0).labels;
    if (labels < 2 || fit.isBlank()) return;
    FrameSurvey[] surveys =
        IntStream.range(0, scene.layout.frames).mapToObj(fit::survey).toArray(FrameSurvey[]::new);
    brightness.put(0, Brightness.of(scene, 0));
    fit.dropIfContradicted();
    lesson = new Lesson(labels, 1, true);
    lesson.add(scene, fit, surveys, this::brightness, settings, workers);
    Classifier learned =
        lesson.isExplained() && settings.get(Keys.LEARN).equals("auto")
            ? null
            : lesson.learn(settings, workers);
    if (learned == null) {
      lesson.close();
      return;
    }
    classifier = learned.setFor(brightness(0));
    notes.add("The classes were learned from the seeds.");
    if (learned.numbers.length < labels)
      warnings.add(
          "Only the classes "
              + Arrays.toString(learned.numbers)
              + " were found. Mark the others with seeds.");
  }

  private Brightness brightness(int frame) {
    Brightness first = classifier != null ? classifier.brightness : brightness.get(0);
    if (frame == 0 || !settings.get(Keys.DRIFT)) return first;
    return brightness.computeIfAbsent(frame, t -> Brightness.of(scene, t).beside(first));
  }

  ClassParameters model(int frame) {
    return classifier == null
        ? fit.model(frame)
        : fit.model(frame).with(classifier.setFor(brightness(frame)));
  }

  /** The box around a frame's voxels that count; null if none does. */
  Box extent(int frame) {
    return fit.survey(frame).extent;
  }

  /** The block that was learned on, if it is this one; else null. */
  LearnedBlock takeBlock(Box box) {
    return lesson == null ? null : lesson.takeBlock(box);
  }

  @Override
  public void close() {
    if (lesson != null) lesson.close();
  }
}
