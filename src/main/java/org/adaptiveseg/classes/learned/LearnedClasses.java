package org.adaptiveseg.classes.learned;

import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.learned.features.IntensityRange;
import org.adaptiveseg.classes.learned.perceptron.Classifier;
import org.adaptiveseg.classes.parametric.ParameterEntries;
import org.adaptiveseg.features.FeatureMap;
import org.adaptiveseg.features.Projection;
import org.adaptiveseg.fit.measure.ModelMatch;
import org.adaptiveseg.fit.series.SeriesFit;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.survey.FrameSurvey;
import org.adaptiveseg.survey.InputCheck;
import org.adaptiveseg.tiling.Block;
import org.adaptiveseg.tiling.Margin;

/**
 * Classes that were learned from seeds. A classifier gives their probabilities from features of the
 * image, and from the labels of the guide: the classes that are fitted without learning.
 */
final class LearnedClasses implements ClassSource {
  final ClassParameters guide;
  final Classifier classifier;

  LearnedClasses(ClassParameters guide, Classifier classifier) {
    this.guide = guide;
    this.classifier = classifier;
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    return new LearnedBlock(block, guide, classifier.range, workers).costs(classifier, settings);
  }

  @Override
  public Margin margin(Scene scene, Settings settings) {
    Margin margin = Margin.wide(scene, settings).readingAround(guide.map.reach());
    return classifier.isCalibrated ? margin : margin.needingWholeImage();
  }

  @Override
  public double bytesPerVoxel(Scene scene, Settings settings) {
    return LearnedBlock.bytesPerVoxel(guide.labels, scene, settings);
  }

  @Override
  public void save(ModelEntries entries) {
    ParameterEntries.write(guide, entries);
    ClassifierEntries.put(classifier, entries);
  }

  @Override
  public SceneClasses applyTo(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    IntensityRange own = IntensityRange.of(scene, 0).limitedBy(classifier.range);
    if (!classifier.isCalibrated) {
      SeriesFit fit = new SeriesFit(scene.withoutSeeds(), settings, null, workers, monitor);
      if (scene.hasSeeds(0))
        new InputCheck(scene, settings, labels()).check(FrameSurvey.ofSeededFrames(scene, workers));
      return new LearnedScene(fit, classifier.calibratedTo(own), settings, null);
    }
    boolean follows = settings.get(Keys.DRIFT) && own.hasOtherGain(classifier.range);
    LearnedClasses moved = follows ? movedTo(own) : this;
    SceneClasses classes =
        new LearnedScene(
            new SeriesFit(scene, settings, moved.guide, workers, monitor),
            moved.classifier,
            settings,
            null);
    if (follows)
      classes.notes.add(
          "Its brightness is not that of the model's image, so the learned classes follow it. To hold them, set drift=false.");
    ModelMatch.addWarning(scene, moved.guide, classes.warnings);
    return classes;
  }

  /** The same classes for an image that differs from theirs by a gain and an offset. */
  private LearnedClasses movedTo(IntensityRange image) {
    IntensityRange own = classifier.range;
    Projection projection = guide.map.projection;
    double[] origin = projection.origin.clone();
    double[] scale = projection.scale.clone();
    for (int c = 0; c < origin.length; c++) {
      double gain = image.ranges()[c] / own.ranges()[c];
      origin[c] = image.medians()[c] + gain * (origin[c] - own.medians()[c]);
      scale[c] /= gain;
    }
    FeatureMap moved =
        new FeatureMap(new Projection(origin, scale, projection.matrix), guide.map.lighting);
    return new LearnedClasses(guide.withMap(moved), classifier.calibratedTo(image));
  }

  @Override
  public int labels() {
    return guide.labels;
  }

  @Override
  public boolean separates() {
    return true;
  }

  @Override
  public double[] typicalValues() {
    return guide.map.projection.origin;
  }

  @Override
  public Neighbourhood neighbourhood() {
    return classifier.deep ? Neighbourhood.VOLUME : Neighbourhood.PLANE;
  }
}
