package org.adaptiveseg.learn.quick;

import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.IntensityRange;
import org.adaptiveseg.classes.exposure.ModelExposure;
import org.adaptiveseg.classes.fit.measure.FitWarnings;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.classes.parametric.ParameterEntries;
import org.adaptiveseg.classes.survey.FrameSurvey;
import org.adaptiveseg.classes.survey.InputCheck;
import org.adaptiveseg.core.base.Message;
import org.adaptiveseg.core.base.Messages;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.learn.FrameRanges;
import org.adaptiveseg.learn.InputScaling;
import org.adaptiveseg.learn.quick.perceptron.Classifier;
import org.adaptiveseg.solver.BlockCosts;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Margin;

/**
 * Classes that were learned from seeds. A classifier gives their probabilities from features of the
 * image, and from the labels of the guide: the classes that are fitted without learning.
 */
final class LearnedClasses implements ClassSource {

  final ClassParameters guide;
  final Classifier classifier;

  /** Of the image that the guide was fitted on. */
  final IntensityRange range;

  /**
   * Null if the model is one standard for all images. Otherwise the guide and the range are found
   * again on each image, and this is the range of the noisiest training image.
   */
  final IntensityRange noisiest;

  LearnedClasses(
      ClassParameters guide, Classifier classifier, IntensityRange range, IntensityRange noisiest) {

    this.guide = guide;
    this.classifier = classifier;
    this.range = range;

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
  }

  @Override
  public SceneClasses applyTo(Scene scene, Settings settings, Workers workers, Monitor monitor) {

    if (noisiest == null) return byStandard(scene, settings, workers, monitor);
    SeriesFit fit = new SeriesFit(scene.withoutSeeds(), settings, null, workers, monitor);
    if (scene.hasSeeds(0))
      new InputCheck(scene, settings, labels()).check(FrameSurvey.ofSeededFrames(scene, workers));
    Messages ofRange = new Messages();
    IntensityRange own = InputScaling.ownRange(scene, noisiest, ofRange);
    boolean lacksClasses = fit.model(0).classes() == 1 && guide.classes() > 1;
    SceneClasses classes =
        lacksClasses
            ? byStandard(scene, settings, workers, monitor)
            : new LearnedScene(fit, classifier, new FrameRanges(0, own, fit), null);
    classes.messages.addAll(ofRange);
    if (lacksClasses) classes.messages.warn(Message.Kind.MODEL, FitWarnings.ADAPTS_TO_ONE_CLASS);
    return classes;
  }

  private SceneClasses byStandard(
      Scene scene, Settings settings, Workers workers, Monitor monitor) {
    ModelExposure exposure = new ModelExposure(guide, true, scene, settings, workers);
    SeriesFit fit = new SeriesFit(scene, settings, exposure.classes, workers, monitor);
    SceneClasses classes =
        new LearnedScene(
            fit, classifier, new FrameRanges(0, range.under(exposure.exposure), fit), null);
    exposure.report(classes);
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
