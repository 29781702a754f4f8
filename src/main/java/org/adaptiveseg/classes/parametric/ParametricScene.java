package org.adaptiveseg.classes.parametric;

import org.adaptiveseg.classes.SceneClasses;
import org.adaptiveseg.exposure.Appearance;
import org.adaptiveseg.fit.series.SeriesFit;
import org.adaptiveseg.option.Settings;
import org.adaptiveseg.raster.Box;

/** The parametric classes of each frame of an image. */
public class ParametricScene extends SceneClasses {
  public final SeriesFit fit;

  /** Of the first frame; it may be null. */
  final Appearance appearance;

  private final Settings settings;

  /** For classes that were fitted on this image. */
  public ParametricScene(SeriesFit fit, Settings settings) {
    this(fit, settings.isIntensities() ? Appearance.of(fit.scene, 0) : null, settings);
  }

  ParametricScene(SeriesFit fit, Appearance appearance, Settings settings) {
    this.appearance = appearance;
    this.fit = fit;
    this.settings = settings;
    warnings.addAll(fit.warnings());
  }

  @Override
  public ParametricClasses source(int frame) {
    return ParametricClasses.of(fit.model(frame), frame == 0 ? appearance : null, settings);
  }

  @Override
  public Box extent(int frame) {
    return fit.survey(frame).extent;
  }
}
