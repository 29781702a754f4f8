package org.adaptiveseg.learn.correction;

import java.util.BitSet;
import java.util.Collections;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ClassSources;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.classes.parametric.ParametricScene;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.InputCheck;
import org.adaptiveseg.classes.survey.SeedCheck;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.quick.LearnedFactory;

/**
 * Lets seeds amend a result: with the option {@code correct}, and where seeds on only some classes
 * would otherwise renumber the whole image. As strokes add up, the classes are learned instead.
 */
public final class CorrectionFactory implements ClassSourceFactory {
  /** In pixels: the length of strokes from which the classes are learned. */
  private static final double TAKEOVER = 80;

  /**
   * At {@link #TAKEOVER}, the result without strokes has this many times the weight of the strokes.
   */
  private static final double FIRST_GUIDE_WEIGHT = 4;

  /**
   * From this multiple of {@link #TAKEOVER}, the guide's classes are also refitted to the strokes.
   */
  private static final double FULL_TAKEOVER = 2;

  /**
   * If a smaller share of their length agrees with the result, the strokes count as corrections
   * only.
   */
  private static final double MIXED = 0.15;

  /** For the service loader. */
  public CorrectionFactory() {}

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    boolean asked = settings.get(Keys.CORRECT);
    boolean mayRenumber = settings.isIntensities() && !settings.has(Keys.VALUES);
    if (!scene.hasSeeds(0) || !(asked || mayRenumber)) return null;
    FrameSurvey[] surveys = FrameSurvey.ofSeededFrames(scene, workers);
    int labels = new InputCheck(scene, settings, 0).check(surveys);
    BitSet marks = FrameSurvey.marks(surveys);
    int highest = Math.max(2, marks.length() - 1);
    if (!asked && marks.cardinality() == (labels == Keys.AUTO ? highest : labels)) return null;

    if (SeedCheck.leavesEmptyClasses(marks, settings)) {
      SceneClasses marked = ClassSources.findAfter(this, scene, settings, workers, monitor);
      SeedCheck.warnOfSkippedNumbers(marks, settings, marked.messages);
      return marked;
    }
    Settings unseeded = settings.without(Keys.LEARN);
    SceneClasses base =
        ClassSources.classesOf(
            null,
            scene.withoutSeeds(),
            labels == Keys.AUTO ? unseeded : unseeded.with(Keys.LABELS, String.valueOf(labels)),
            workers,
            monitor);
    if (base.source(0).labels() < highest)
      base =
          ClassSources.classesOf(
              null,
              scene.withoutSeeds(),
              unseeded.with(Keys.LABELS, String.valueOf(highest)),
              workers,
              monitor);
    StrokeReview review = new StrokeReview(scene, base, surveys, settings, workers);
    SceneClasses classes =
        !asked && review.namesClasses()
            ? ClassSources.findAfter(this, scene, settings, workers, monitor)
            : corrected(scene, base, review, marks, settings, workers);
    if (!asked) SeedCheck.warnOfSkippedNumbers(marks, settings, classes.messages);
    return classes;
  }

  private static SceneClasses corrected(
      Scene scene,
      SceneClasses base,
      StrokeReview review,
      BitSet marks,
      Settings settings,
      Workers workers) {

    SceneClasses learned =
        marks.cardinality() > 1 && settings.allowsLearning()
            ? learn(scene, base, review, settings, workers)
            : null;
    SceneClasses classes =
        learned != null
            ? new CorrectedScene(learned, Collections.emptyList(), review.surveys)
            : amended(base, review, settings);
    if (!settings.get(Keys.CORRECT))
      classes.messages.warn(
          Message.Kind.MARKS,
          "The seeds mark only some of the "
              + classes.source(0).labels()
              + " classes, so they amend the result, and its classes stay numbered from the darkest."
              + " To number the classes yourself, mark each of them. To correct only, set 'correct'.");
    return classes;
  }

  /**
   * Null while the strokes are too few, or if the result agrees with them.
   *
   * <p>A correction lies on an untypical place of its class, so corrections alone would teach the
   * wrong classes. So only strokes on pixels that were already right count toward {@link
   * #TAKEOVER}, or all strokes if the result came with a warning.
   */
  private static SceneClasses learn(
      Scene scene, SceneClasses base, StrokeReview review, Settings settings, Workers workers) {
    double length = review.agreeing + review.contradicting;
    boolean onlyCorrections =
        base.source(0).separates() && review.agreeing - review.undoing < MIXED * length;
    double surplus =
        onlyCorrections
            ? 0
            : (base.messages.warnings().isEmpty() ? review.agreeing : length) / TAKEOVER;
    if (!base.source(0).separates()) surplus = Math.max(surplus, FULL_TAKEOVER);
    if (!(base instanceof ParametricScene)
        || (surplus < 1 && !settings.get(Keys.LEARN).equals("always"))) return null;
    double weight = FIRST_GUIDE_WEIGHT / StrictMath.pow(Math.max(1, surplus), 4);
    SeriesFit guide = ((ParametricScene) base).fit;
    boolean refits = surplus >= FULL_TAKEOVER;
    if (refits) {
      guide = new SeriesFit(scene, settings, null, workers, Monitor.NONE);
      guide.dropIfContradicted();
    }
    SceneClasses learned =
        LearnedFactory.learn(
            scene,
            guide,
            LearnedFactory.GUIDE_SEEDS + weight * review.seedsPerClass(),
            settings,
            workers);
    return learned == null && refits ? new ParametricScene(guide, settings) : learned;
  }

  private static SceneClasses amended(SceneClasses base, StrokeReview review, Settings settings) {
    return new CorrectedScene(
        base,
        settings.get(Keys.LEARN).equals("never") ? Collections.emptyList() : review.examples,
        review.surveys);
  }

  @Override
  public SceneClasses apply(
      ClassSource model, Scene scene, Settings settings, Workers workers, Monitor monitor) {
    if (!scene.hasSeeds(0) || !settings.get(Keys.CORRECT)) return null;
    FrameSurvey[] surveys = FrameSurvey.ofSeededFrames(scene, workers);
    new InputCheck(scene, settings, model.labels()).check(surveys);
    SceneClasses base =
        ClassSources.classesOf(model, scene.withoutSeeds(), settings, workers, monitor);
    return amended(base, new StrokeReview(scene, base, surveys, settings, workers), settings);
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    if (!entries.has(CorrectedClasses.KEY)) return null;
    ClassSource base = ClassSources.read(entries.without(CorrectedClasses.KEY), settings);
    return new CorrectedClasses(base, Example.read(entries, base.labels()));
  }
}
