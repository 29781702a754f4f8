package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.costs.ClassParameters;
import org.adaptiveseg.classes.exposure.ModelExposure;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Keys;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;
import org.adaptiveseg.solver.BlockSolver;
import org.adaptiveseg.solver.SolverMethod;
import org.adaptiveseg.solver.features.FeatureBlock;
import org.adaptiveseg.solver.tiling.Block;
import org.adaptiveseg.solver.tiling.Margin;

/** The sources whose classes are {@link ClassParameters}. They differ only in their costs. */
public abstract class ParametricClasses implements ClassSource {
  public final ClassParameters parameters;

  ParametricClasses(ClassParameters parameters) {
    this.parameters = parameters;
  }

  /** The kind of source that the settings ask for. */
  static ParametricClasses of(ClassParameters parameters, Settings settings) {
    if (!parameters.map.isIntensities()) return new GivenClasses(parameters);
    if (settings.isPaper()) return new PaperClasses(parameters);
    return settings.has(Keys.VALUES) ? new FixedClasses(parameters) : new FittedClasses(parameters);
  }

  /** The classes that were just fitted to an image. */
  static ParametricScene fitted(SeriesFit fit, Settings settings) {
    boolean valuesAreFree =
        settings.isIntensities() && !settings.has(Keys.VALUES) && !fit.scene.hasSeeds(0);
    return settings.isPaper() && valuesAreFree
        ? new PaperScene(fit, settings)
        : new ParametricScene(fit, settings);
  }

  final FeatureBlock features(Block block, Workers workers) {
    return parameters.map.read(
        block.scene, block.frame, block.box, block.extent, parameters.numbers, workers);
  }

  @Override
  public final Margin margin(Scene scene, Settings settings) {
    boolean reachesFar =
        !SolverMethod.of(settings).isLocal()
            || BlockSolver.startsCoarse(
                parameters.noise, parameters.classes(), settings.get(Keys.SMOOTHNESS), scene.shape);
    Margin margin = reachesFar ? Margin.wide(scene, settings) : Margin.narrow(scene, settings);
    return margin.readingAround(parameters.map.reach());
  }

  @Override
  public final double bytesPerVoxel(Scene scene, Settings settings) {
    return BlockSolver.bytesPerVoxel(parameters.classes(), scene, settings);
  }

  @Override
  public final void save(ModelEntries entries) {
    ParameterEntries.write(parameters, entries);
  }

  @Override
  public final SceneClasses applyTo(
      Scene scene, Settings settings, Workers workers, Monitor monitor) {
    ModelExposure exposure = new ModelExposure(parameters, false, scene, settings, workers);
    SceneClasses classes =
        new ParametricScene(
            new SeriesFit(scene, settings, exposure.classes, workers, monitor), settings);
    exposure.report(classes);
    return classes;
  }

  @Override
  public final int labels() {
    return parameters.labels;
  }

  @Override
  public final boolean separates() {
    return parameters.classes() > 1;
  }

  @Override
  public final double[] typicalValues() {
    return parameters.map.projection.origin;
  }

  @Override
  public final Neighbourhood neighbourhood() {
    return Neighbourhood.NONE;
  }
}
