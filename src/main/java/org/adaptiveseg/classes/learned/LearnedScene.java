package org.adaptiveseg.classes.learned;

import java.util.Arrays;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.learned.perceptron.Classifier;
import org.adaptiveseg.fit.series.SeriesFit;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.tiling.Block;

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
      warnings.add(
          "Only the classes "
              + Arrays.toString(classifier.numbers)
              + " were learned. Mark the others with seeds, or number the classes without gaps.");
    // Other warnings about the guide do not apply to what was learned.
    if (guide.isBlank()) warnings.addAll(guide.warnings());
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
