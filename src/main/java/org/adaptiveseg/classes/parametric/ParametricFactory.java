package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.base.Monitor;
import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.fit.series.SeriesFit;
import org.adaptiveseg.grid.Workers;
import org.adaptiveseg.option.Keys;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Scene;

/** Makes fitted, fixed, given and the paper's classes. It takes whatever no other factory does. */
public final class ParametricFactory implements ClassSourceFactory {
  /** For the service loader. */
  public ParametricFactory() {}

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    SeriesFit fit = new SeriesFit(scene, settings, null, workers, monitor);
    boolean valuesAreFree =
        settings.isIntensities() && !settings.has(Keys.VALUES) && !scene.hasSeeds(0);
    return settings.isPaper() && valuesAreFree
        ? new PaperScene(fit, settings)
        : new ParametricScene(fit, settings);
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    return ParametricClasses.of(ParameterEntries.read(entries, settings), settings);
  }
}
