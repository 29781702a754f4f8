package org.adaptiveseg.learn.quick;

import java.util.Arrays;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Box;
import org.adaptiveseg.learn.FrameRanges;
import org.adaptiveseg.learn.quick.perceptron.Classifier;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;

/** Learned classes for each frame of an image. */
final class LearnedScene extends SceneClasses {
  private final SeriesFit guide;
  private final Classifier classifier;
  private final FrameRanges ranges;

  /** Null unless the classifier was trained on this image. */
  private final TrainingSet trainingSet;

  LearnedScene(
      SeriesFit guide, Classifier classifier, FrameRanges ranges, TrainingSet trainingSet) {
    this.guide = guide;
    this.classifier = classifier;
    this.trainingSet = trainingSet;
    this.ranges = ranges;
    if (classifier.numbers.length < guide.expectedClasses())
      messages.warn(
          Message.Kind.CLASSES,
          "Only the classes "
              + Arrays.toString(classifier.numbers)
              + " were learned. Mark the others with seeds, or number the classes without gaps.");
    // Other warnings about the guide do not apply to what was learned.
    if (guide.isBlank()) messages.warn(Message.Kind.CLASSES, guide.warnings());
  }

  @Override
  public ClassSource source(int frame) {
    return new LearnedClasses(ranges.guide(frame), classifier, ranges.range(frame), null);
  }

  @Override
  public Box extent(int frame) {
    return guide.survey(frame).extent;
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    LearnedBlock trainedOn = trainingSet == null ? null : trainingSet.takeBlock(block.box);
    return trainedOn == null
        ? super.costs(block, settings, workers)
        : trainedOn.costs(classifier, settings);
  }

  @Override
  public void close() {
    if (trainingSet != null) trainingSet.close();
  }
}
