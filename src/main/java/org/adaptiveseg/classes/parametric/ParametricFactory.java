package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.ClassSource;
import org.adaptiveseg.classes.ClassSourceFactory;
import org.adaptiveseg.classes.ModelEntries;
import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.classes.fit.series.SeriesFit;
import org.adaptiveseg.core.base.Monitor;
import org.adaptiveseg.core.grid.Workers;
import org.adaptiveseg.core.option.Settings;
import org.adaptiveseg.core.raster.Scene;

/** Makes fitted, fixed, given and the paper's classes. It takes whatever no other factory does. */
public final class ParametricFactory implements ClassSourceFactory {
  /** For the service loader. */
  public ParametricFactory() {}

  @Override
  public SceneClasses find(Scene scene, Settings settings, Workers workers, Monitor monitor) {
    return ParametricClasses.fitted(
        new SeriesFit(scene, settings, null, workers, monitor), settings);
  }

  @Override
  public ClassSource read(ModelEntries entries, Settings settings) {
    return ParametricClasses.of(ParameterEntries.read(entries, settings), settings);
  }
}
