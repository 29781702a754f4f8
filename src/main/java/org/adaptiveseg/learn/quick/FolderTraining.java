package org.adaptiveseg.learn.quick;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.exposure.ModelExposure;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.InputCheck;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.base.Refusal;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.FrameRanges;
import org.adaptiveseg.learn.quick.perceptron.Classifier;
import org.adaptiveseg.learn.quick.perceptron.ModelSelection;

/**
 * Trains one classifier on several images. It tries two ways, and keeps the first unless the images
 * are unlike each other, or it does clearly worse on images that were left out.
 *
 * <ol>
 *   <li>One standard: all images get the guide and the intensity range of one reference image.
 *   <li>Relative: each image gets its own. This suits images that differ in kind or in exposure,
 *       but the result then depends on what an image holds.
 * </ol>
 */
final class FolderTraining {
  /**
   * The standard is kept if its validation error is at most this factor times the relative one,
   * plus {@link #TOLERATED_ERROR}.
   */
  private static final double TOLERATED_FACTOR = 1.05;

  private static final double TOLERATED_ERROR = 0.005;

  /**
   * If a larger share of the training images is unlike the reference, new images are expected to be
   * so too.
   */
  private static final double TOLERATED_UNLIKE = 0.05;

  private final MultiImageTrainer images;
  private final Settings settings;
  private final Workers workers;
  private final int labels;
  private final BitSet unmarked;
  private final List<IntensityRange> ranges = new ArrayList<>();

  private boolean deep;

  /** The images that differ from the reference in more than their exposure. */
  private int unlike;

  private ClassParameters referenceGuide;
  private FrameRanges reference;

  /** Higher for a reference that marks more classes, and whose guide gave no warning. */
  private int referenceRank = -1;

  FolderTraining(MultiImageTrainer images, Settings settings, Workers workers) {
    this.images = images;
    this.settings = settings;
    this.workers = workers;
    labels = settings.get(Keys.LABELS);
    unmarked = images.unmarked();
  }

  ClassSource train(Messages messages) {
    TrainingSet relativeSet = TrainingSet.ofImages(labels, unmarked, images.count());
    images.forEach(scene -> addRelative(scene, relativeSet));
    ModelSelection relative = relativeSet.select(settings, workers);
    if (relative == null)
      throw new Refusal(
          "The seeds mark fewer than two of the "
              + labels
              + " classes, so there is nothing to learn. Mark each class with its number.");
    TrainingSet standardSet = TrainingSet.ofImages(labels, unmarked, images.count());
    images.forEach(scene -> addByStandard(scene, standardSet));
    ModelSelection standard = standardSet.select(settings, workers);
    boolean isStandard =
        standard != null
            && unlike <= TOLERATED_UNLIKE * images.count()
            && standard.validationError()
                <= TOLERATED_FACTOR * relative.validationError() + TOLERATED_ERROR;
    Classifier classifier = (isStandard ? standard : relative).train(deep, workers);
    if (!isStandard)
      messages.note(
          Message.Kind.TEACHING,
          "They differ too much for one standard, so the model adapts to each image. An empty or a fully covered image then gets a warning.");
    if (!unmarked.isEmpty())
      messages.note(
          Message.Kind.TEACHING,
          "No seeds mark the classes "
              + Arrays.toString(unmarked.stream().toArray())
              + ", so those are taken from the fitted classes. If there are none, number the classes without gaps.");
    if (classifier.onlyRenamesGuide(labels))
      messages.note(
          Message.Kind.TEACHING,
          "On images left out, learning did little better than the fitted classes, so it only names those. To insist, set learn=always.");
    return new LearnedClasses(
        referenceGuide,
        classifier,
        reference.range(0),
        isStandard ? null : IntensityRange.noisiest(ranges));
  }

  private FrameSurvey[] checkedSurveys(Scene scene) {
    if (referenceGuide != null)
      InputCheck.checkChannels(scene, referenceGuide.channels(), settings);
    if (referenceGuide != null && deep != scene.deep)
      throw new Refusal(
          "One model cannot be taught on both stacks and planes. Leave one kind out, or set stack=slices.");
    FrameSurvey[] surveys = FrameSurvey.ofSeededFrames(scene, workers);
    new InputCheck(scene, settings, 0).check(surveys);
    return surveys;
  }

  private void addRelative(Scene scene, TrainingSet trainingSet) {
    FrameSurvey[] surveys = checkedSurveys(scene);
    SeriesFit fit = new SeriesFit(scene.withoutSeeds(), settings, null, workers, Monitor.NONE);
    FrameRanges own = FrameRanges.of(fit, FrameSurvey.firstMarked(surveys));
    trainingSet.add(scene, fit, surveys, own, settings, workers);
    ranges.add(own.range(0));
    int rank = 2 * FrameSurvey.marks(surveys).cardinality() + (fit.warnings().isEmpty() ? 1 : 0);
    if (rank <= referenceRank) return;
    referenceRank = rank;
    referenceGuide = own.guide(0);
    reference = own;
    deep = scene.deep;
  }

  /** Treats the image as the finished model will. */
  private void addByStandard(Scene scene, TrainingSet trainingSet) {
    FrameSurvey[] surveys = checkedSurveys(scene);
    ModelExposure exposure = new ModelExposure(referenceGuide, true, scene, settings, workers);
    if (exposure.isDoubtful()) unlike++;
    SeriesFit fit =
        new SeriesFit(scene.withoutSeeds(), settings, exposure.classes, workers, Monitor.NONE);
    trainingSet.add(
        scene,
        fit,
        surveys,
        new FrameRanges(0, reference.range(0).under(exposure.exposure), fit),
        settings,
        workers);
  }
}
