package org.adaptiveseg.classes.learned;

import java.util.Arrays;
import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.learned.features.IntensityRange;
import org.adaptiveseg.classes.learned.perceptron.Classifier;
import org.adaptiveseg.classes.parametric.ModelExposure;
import org.adaptiveseg.classes.parametric.ParameterEntries;
import org.adaptiveseg.exposure.Appearance;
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
  private static final String ONE_CLASS =
      "The model adapts to each image, because the images that taught it differ too much for one standard. This image seems to hold only one class,"
          + " so its result may be wrong. To measure controls, teach on images of one exposure.";

  final ClassParameters guide;
  final Classifier classifier;

  /**
   * The range and the appearance of the image that the guide was fitted on. The latter may be null.
   */
  final IntensityRange range;

  final Appearance appearance;

  /**
   * Null if the model is one standard for all images. Otherwise the guide and the range are found
   * again on each image, and this is the range of the noisiest training image.
   */
  final IntensityRange noisiest;

  LearnedClasses(
      ClassParameters guide,
      Classifier classifier,
      IntensityRange range,
      Appearance appearance,
      IntensityRange noisiest) {
    this.guide = guide;
    this.classifier = classifier;
    this.range = range;
    this.appearance = appearance;
    this.noisiest = noisiest;
  }

  @Override
  public BlockCosts costs(Block block, Settings settings, Workers workers) {
    return new LearnedBlock(block, guide, range, workers).costs(classifier, settings);
  }

  @Override
  public Margin margin(Scene scene, Settings settings) {
    Margin margin = Margin.wideWhereCheap(scene, settings).readingAround(guide.map.reach());
    return noisiest == null ? margin : margin.needingWholeImage();
  }

  @Override
  public double bytesPerVoxel(Scene scene, Settings settings) {
    return LearnedBlock.bytesPerVoxel(guide.labels, scene, settings);
  }

  @Override
  public void save(ModelEntries entries) {
    ParameterEntries.write(guide, entries);
    ClassifierEntries.put(this, entries);
    if (appearance != null) appearance.write(entries);
  }

  @Override
  public SceneClasses applyTo(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    ModelExposure exposure = new ModelExposure(appearance, scene, settings);
    if (noisiest == null) return byStandard(exposure, scene, settings, workers, monitor);
    SeriesFit fit = new SeriesFit(scene.withoutSeeds(), settings, null, workers, monitor);
    if (scene.hasSeeds(0))
      new InputCheck(scene, settings, labels()).check(FrameSurvey.ofSeededFrames(scene, workers));
    IntensityRange measured = IntensityRange.of(scene, 0);
    IntensityRange own = measured.limitedBy(noisiest);
    boolean lacksClasses = fit.model(0).classes() == 1 && guide.classes() > 1;
    SceneClasses classes =
        lacksClasses && appearance != null
            ? byStandard(exposure, scene, settings, workers, monitor)
            : new LearnedScene(
                fit,
                classifier,
                new FrameRanges(scene, 0, own, Appearance.of(scene, 0), settings),
                null);
    if (lacksClasses || !Arrays.equals(own.ranges(), measured.ranges()))
      classes.warnings.add(ONE_CLASS);
    return classes;
  }

  private SceneClasses byStandard(
      ModelExposure exposure, Scene scene, Settings settings, Workers workers, Monitor monitor) {
    ClassParameters adapted = exposure.adapt(guide);
    IntensityRange own = range.under(exposure.exposure);
    IntensityRange measured =
        appearance == null && settings.get(Keys.DRIFT)
            ? IntensityRange.of(scene, 0).limitedBy(range)
            : range;
    boolean guessed = measured.hasOtherGain(range);
    if (guessed) {
      adapted = guide.withMap(measured.relativeTo(range).adapt(guide.map));
      own = measured;
    }
    FrameRanges ranges =
        new FrameRanges(
            scene,
            0,
            own,
            appearance == null ? Appearance.of(scene, 0) : exposure.appearance,
            settings);
    SceneClasses classes =
        new LearnedScene(
            new SeriesFit(scene, settings, adapted, workers, monitor), classifier, ranges, null);
    exposure.report(scene, adapted, classes);
    if (guessed)
      classes.warnings.add(
          "The classes follow this image's brightness, but a model of format 2 cannot tell a change of exposure from a change of the specimen. Teach the model again, or set drift=false.");
    return classes;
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
